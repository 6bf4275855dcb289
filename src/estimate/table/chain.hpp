// One noisy axis as a Markov chain on evenly spaced nodes, whose step has the mean and the variance of the
// model's own. That is the Markov chain approximation of Kushner and Dupuis, "Numerical methods for
// stochastic control problems in continuous time".
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>
#include "estimate/table/state_space.hpp"

namespace windtail::estimate {

/// The nonzero stretch of one row of a transition matrix.
struct Band {
  std::size_t first = 0;
  std::vector<float> weights;
};

class AxisChain {
 public:
  /// A slice is 2^slice_bits steps.
  AxisChain(const NoisyAxis& axis, std::size_t nodes, int slice_bits);

  [[nodiscard]] const Band& over_slice(std::size_t node) const { return slice_[node]; }

  /// For each node, the chance to visit, at some step inside a slice, where these margins are 0 or more.
  std::vector<float> visits(std::span<const float> margins);

  /// The best shift of the noise, per unit of rise in the log chance between the node's neighbours.
  [[nodiscard]] float gain(std::size_t node) const { return gain_[node]; }

  /// A shift that would cross much of a cell comes from a slope that the nodes do not resolve. Following it
  /// in full would steer paths away from ways to the event, so shifts level off at this size.
  [[nodiscard]] float shift_bound() const { return shift_bound_; }

 private:
  /// For each node, the chance to get to or beyond the barrier inside a slice. It may lie between two nodes.
  const std::vector<float>& reach(std::size_t barrier, bool upward);
  std::vector<float> reach(double barrier, bool upward);

  std::size_t nodes_;
  int slice_steps_;
  float shift_bound_ = 0;
  std::vector<Band> step_;
  std::vector<Band> slice_;
  std::vector<float> gain_;
  /// The chance to get to or beyond each barrier, downward and upward, worked out when first asked for.
  std::vector<std::vector<float>> reach_;
};

}  // namespace windtail::estimate
