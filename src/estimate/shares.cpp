// A ratio's variance comes from the delta method, and its interval from as many trials as would have it.
#include "estimate/shares.hpp"

#include <cmath>

#include "core/contract.hpp"
#include "core/statistics.hpp"

namespace windtail::estimate {
namespace {

double total_of(const CauseCounts& hits) {
  double total = 0;
  for (const auto& [cause, count] : hits) total += static_cast<double>(count);
  return total;
}

}  // namespace

std::vector<LineShare> shares_of(const CauseCounts& hits) {
  std::vector<LineShare> shares;
  const double total = total_of(hits);
  for (const auto& [cause, count] : hits)
    shares.push_back({.index = cause, .share = binomial_estimate(static_cast<double>(count), total)});
  return shares;
}

void ReplicaShares::add(double probability, const CauseCounts& hits) {
  WINDTAIL_EXPECT(hits.empty() || total_of(hits) > 0);
  ++replicas_;
  whole_.parts += probability;
  whole_.squares += probability * probability;
  const double total = total_of(hits);
  for (const auto& [cause, count] : hits) {
    const double part = probability * (static_cast<double>(count) / total);
    Sums& sums = causes_[cause];
    sums = {sums.parts + part, sums.squares + part * part, sums.products + part * probability,
            std::max(sums.largest, part)};
  }
}

std::vector<LineShare> ReplicaShares::shares() const {
  std::vector<LineShare> shares;
  if (whole_.parts == 0 || replicas_ < 2) return shares;
  const double for_student = std::pow(student_quantile(replicas_ - 1) / normal_quantile(0.975), 2);
  for (const auto& [cause, sums] : causes_) {
    const double share = std::min(sums.parts / whole_.parts, 1.0);
    const double variance = (sums.squares - 2 * share * sums.products + share * share * whole_.squares) /
                            std::pow(whole_.parts, 2) * replicas_ / (replicas_ - 1);
    const auto estimate_with = [&](double of_share) {
      const double trials = variance > 1e-14 && share < 1 ? share * (1 - share) / of_share : replicas_;
      return binomial_estimate(share * trials, trials);
    };
    // A small share comes in few, uneven parts, and a sample that lacks a large one looks too precise. So the
    // interval allows for one more as large as the largest, and takes Student's quantile.
    const double one_more = std::pow((1 - share) * (sums.largest / whole_.parts - share / replicas_), 2);
    Estimate estimate = estimate_with((variance + one_more) * for_student);
    estimate.std_error = estimate_with(variance).std_error;
    shares.push_back({.index = cause, .share = estimate});
  }
  return shares;
}

}  // namespace windtail::estimate
