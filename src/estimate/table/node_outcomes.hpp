// What each node of a slice means in that slice: whether it hits, and where its store goes.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "estimate/table/chain.hpp"

namespace windtail::estimate {

using Chains = std::array<std::optional<AxisChain>, kNoisyAxes>;

/// One for each noisy axis that the table has.
Chains chains_of(const StateSpace& space, const lanes::Guide& layout);

class NodeOutcomes {
 public:
  /// The layout's slice_size includes its padding.
  NodeOutcomes(const StateSpace& space, const lanes::Guide& layout);

  /// Fills in the arrays for the slice that ends before this step, unless it has the phases of the last call.
  /// Returns whether it did.
  bool evaluate(std::int32_t end_step, Chains& chains);

  std::vector<float> margin;
  /// For each axis, the chance that its noise alone carries a node through the event inside a slice. Empty
  /// for an axis that is not read.
  std::array<std::vector<float>, kNoisyAxes> passing_hit;
  /// The first node that differs only in its store, and how far past that one a slice leads.
  std::vector<float> line;
  std::vector<float> store_position;
  /// For each axis, the chance that no step inside a slice cuts the store. Empty if none can.
  std::array<std::vector<float>, kNoisyAxes> store_kept;

 private:
  [[nodiscard]] float value(std::size_t axis, std::size_t index) const;
  [[nodiscard]] std::vector<std::int32_t> telling_steps(std::int32_t end_step) const;
  void evaluate_nodes(const std::vector<std::int32_t>& steps);
  void evaluate_axis(std::size_t axis, AxisChain& chain);

  std::vector<float> cut_margin_;
  const StateSpace& space_;
  lanes::Guide layout_;
  std::size_t nodes_ = 1;
  std::vector<std::int64_t> evaluated_phases_;
};

}  // namespace windtail::estimate
