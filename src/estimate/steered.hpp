// Importance sampling on whole paths. The model steers each path and gives its likelihood ratio, so the mean
// weight of the hits is unbiased. A replica is some consecutive paths.
//
// Where the steering misses how the event comes about, a few large weights carry the mean. A probe looks for
// that first, on streams of its own.
#pragma once

#include "estimate/problem.hpp"
#include "estimate/replicas.hpp"

namespace windtail::estimate {

class Steered {
 public:
  /// Runs the probe. It gives up early once the rival looks cheaper.
  Steered(const Steering& steering, const RiskOptions& options, Budget& budget, const Rival& rival = {});
  Steered(const Steered&) = delete;
  Steered& operator=(const Steered&) = delete;

  /// Whether the probe's weights were even enough to rely on.
  [[nodiscard]] bool is_sound() const { return sound_; }
  [[nodiscard]] const Forecast& forecast() const { return forecast_; }
  [[nodiscard]] ReplicaSample& sample() { return sample_; }

  /// In plain steps, with the next round of a probe that is not yet sound.
  [[nodiscard]] double cost_for(double rel_error) const;
  /// What the shortest run costs with its probe, in plain steps.
  static double least_cost(const Sampler& plain, double step_cost);

 private:
  bool sound_ = false;
  Forecast forecast_;
  double cost_to_go_on_ = 0;
  ReplicaSample sample_;
};

}  // namespace windtail::estimate
