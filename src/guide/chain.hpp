// One source of noise as a Markov chain on evenly spaced nodes.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "model/site/model.hpp"

namespace windtail::guide {

/// The normal law of the value after one step.
struct Move {
  double mean = 0;
  double deviation = 0;
};

/// A source's range and step, before its nodes are chosen. An empty range means that it does not matter.
struct Source {
  model::Interval range;
  std::function<Move(double)> move;
  /// The deviation in which shifts of its noise are measured.
  double noise = 0;
  /// It is a length, so what falls below 0 comes back above it.
  bool reflects = false;
};

/// The nonzero stretch of one row of a transition matrix.
struct Band {
  std::size_t first = 0;
  std::vector<float> weights;
};

class Chain {
 public:
  /// A leap is 2^leap_bits steps.
  Chain(const Source& source, std::size_t nodes, int leap_bits);

  [[nodiscard]] const Band& leap(std::size_t node) const { return leap_[node]; }

  /// For each node, the chance to visit, at some step inside a leap, where these margins are 0 or more.
  std::vector<float> visits(std::span<const float> margins);

  /// The best shift of the noise, per unit of rise in the log chance between the node's neighbours.
  [[nodiscard]] float gain(std::size_t node) const { return gain_[node]; }

  /// A shift that would cross much of a cell comes from a slope that the nodes do not resolve. Following it
  /// in full would steer paths away from ways to the event, so shifts level off at this size.
  [[nodiscard]] float shift_bound() const { return shift_bound_; }

 private:
  const std::vector<float>& reach(std::size_t barrier, bool upward);
  std::vector<float> reach(double barrier, bool upward);

  std::size_t nodes_;
  int leap_steps_;
  float shift_bound_ = 0;
  std::vector<Band> step_;
  std::vector<Band> leap_;
  std::vector<float> gain_;
  /// The chance to get to or beyond each barrier, downward and upward, worked out when first asked for.
  std::vector<std::vector<float>> reach_;
};

}  // namespace windtail::guide
