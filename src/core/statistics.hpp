// Estimates with 95% intervals, from counts and from independent samples.
#pragma once

#include <cstdint>
#include <span>

#include "windtail/estimate.hpp"

namespace windtail {

/// Standard error / value; infinite while the value is 0.
double relative_error(const Estimate& estimate);

/// Whether one independent estimate of a chance lies so far below another that their errors cannot explain
/// it: by twice what their 95% intervals allow together, which is about four standard errors.
bool is_clearly_below(const Estimate& lower, const Estimate& higher);

/// A share, with the exact interval of Clopper and Pearson. The counts may be effective ones.
Estimate binomial_estimate(double hits, double trials);

/// A chance whose error is normal, with its interval held between 0 and 1.
Estimate normal_estimate(double chance, double std_error);

/// The mean of `count` samples with these sums, with Student's interval.
Estimate mean_estimate(double sum, double sum_of_squares, double count);

/// The same for samples that cannot be negative. Most may be 0, so the interval is on the log scale.
Estimate positive_mean_estimate(double sum, double sum_of_squares, double count);

/// A probability from two or more independent, unbiased and right-skewed replicas.
struct ReplicaSummary {
  Estimate estimate;
  /// The share of the sum that the three largest replicas carry.
  double top_share_of_sum = 0;
  /// The share of the variance that the largest replica carries.
  double top_share_of_variance = 0;
  /// With fewer replicas of so heavy a tail, most samples miss the large ones that carry the mean.
  double replicas_needed = 0;
};

/// `widening` multiplies the standard error, for replicas that are in doubt.
ReplicaSummary summarize_replicas(std::span<const double> replicas, double widening = 1);

/// Scales weights to add up to 1.
void normalize(std::span<double> weights);

/// The half width of a 95% interval, in standard errors.
double student_quantile(double degrees_of_freedom);

double normal_cdf(double z);
double normal_quantile(double probability);

}  // namespace windtail
