// Runs the model's own step at every node.
#include "estimate/table/node_outcomes.hpp"

#include <algorithm>
#include <utility>

#include "core/contract.hpp"

namespace windtail::estimate {

using lanes::Guide;

namespace {

/// The margins along one axis, and the chances that follow from them. Neighbours often share both.
struct AxisProfile {
  explicit AxisProfile(std::size_t count) : margins(count, NAN) {}

  /// Returns whether they changed.
  bool read(const float* first, std::size_t stride) {
    bool changed = false;
    for (std::size_t k = 0; k < margins.size(); ++k)
      changed |= std::exchange(margins[k], first[k * stride]) != first[k * stride];
    return changed;
  }

  std::vector<float> margins;
  std::vector<float> chances;
};

/// The chance that no step inside a slice cuts the store, given that its last step does not: the next slice
/// sees that one.
std::vector<float> no_cut_inside(AxisChain& chain, std::span<const float> cuts) {
  std::vector<float> chances = chain.visits(cuts);
  for (std::size_t node = 0; node < cuts.size(); ++node) {
    const Band& band = chain.over_slice(node);
    float none_at_end = 1e-6F;
    for (std::size_t k = 0; k < band.weights.size(); ++k)
      none_at_end += cuts[band.first + k] < 0 ? band.weights[k] : 0;
    chances[node] = std::min((1 - chances[node]) / none_at_end, 1.0F);
  }
  return chances;
}

}  // namespace

Chains chains_of(const StateSpace& space, const Guide& layout) {
  Chains chains;
  for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
    if (layout.axes[axis].is_read)
      chains[axis].emplace(space.noisy[axis], static_cast<std::size_t>(layout.axes[axis].nodes),
                           layout.slice_bits);
  }
  return chains;
}

NodeOutcomes::NodeOutcomes(const StateSpace& space, const Guide& layout)
    : margin(static_cast<std::size_t>(layout.slice_size)),
      line(margin),
      store_position(margin),
      cut_margin_(margin),
      space_(space),
      layout_(layout) {
  for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
    if (!layout.axes[axis].is_read) continue;
    passing_hit[axis].resize(margin.size());
    if (space.store.cut_to && layout.slice_bits > 0) store_kept[axis].resize(margin.size());
  }
  for (const lanes::TableAxis& axis : layout.axes) nodes_ *= static_cast<std::size_t>(axis.nodes);
  WINDTAIL_EXPECT(nodes_ <= margin.size());
}

float NodeOutcomes::value(std::size_t axis, std::size_t index) const {
  const lanes::TableAxis& along = layout_.axes[axis];
  if (along.nodes == 1) return axis == Guide::kStoreAxis ? space_.store.resting : space_.noisy[axis].resting;
  return along.low +
         static_cast<float>(static_cast<std::int32_t>(index) / along.stride % along.nodes) / along.per_cell;
}

/// A slice's last step stands for it. But a table that overlooks the one hour in which a jump succeeds gives
/// huge weights, so with jumps every phase of the slice counts, up to a few.
std::vector<std::int32_t> NodeOutcomes::telling_steps(std::int32_t end_step) const {
  constexpr std::int32_t kMostSteps = 8;
  std::vector<std::int32_t> steps{end_step - 1};
  if (!jumps(space_)) return steps;
  const std::int32_t length = 1 << layout_.slice_bits;
  const std::int32_t stride = std::max(length / kMostSteps, 1);
  for (std::int32_t step = end_step - 1 - stride; step >= std::max(end_step - length, 0); step -= stride) {
    if (space_.phase(step) != space_.phase(steps.back())) steps.push_back(step);
  }
  return steps;
}

/// A node gets the highest margins of these steps, and the mean of their stores.
void NodeOutcomes::evaluate_nodes(const std::vector<std::int32_t>& steps) {
  const lanes::TableAxis& store_axis = layout_.axes[Guide::kStoreAxis];
  const auto length = static_cast<std::size_t>(store_axis.nodes);
  std::vector<float> stores(length);
  for (std::size_t k = 0; k < length; ++k) stores[k] = value(Guide::kStoreAxis, k);
  const auto slice_steps = static_cast<float>(1 << layout_.slice_bits);
  const float share = 1 / static_cast<float>(steps.size());
  std::vector<NodeStep> outcomes(length);
  std::vector<NodeStep> others(length);
  for (std::size_t first = 0; first < nodes_; first += length) {
    NodeLine nodes{steps.front(), slice_steps, {value(0, first), value(1, first), value(2, first)}, stores};
    space_.evaluate(nodes, outcomes);
    for (const std::int32_t step : std::span(steps).subspan(1)) {
      nodes.step = step;
      space_.evaluate(nodes, others);
      for (std::size_t k = 0; k < length; ++k) {
        outcomes[k] = {std::max(outcomes[k].margin, others[k].margin),
                       outcomes[k].store_after + others[k].store_after,
                       std::max(outcomes[k].cut_margin, others[k].cut_margin)};
      }
    }
    for (std::size_t k = 0; k < length; ++k) {
      margin[first + k] = outcomes[k].margin;
      cut_margin_[first + k] = outcomes[k].cut_margin;
      line[first + k] = static_cast<float>(first);
      store_position[first + k] = store_axis.position(outcomes[k].store_after * share);
    }
  }
}

void NodeOutcomes::evaluate_axis(std::size_t axis, AxisChain& chain) {
  const auto stride = static_cast<std::size_t>(layout_.axes[axis].stride);
  const auto count = static_cast<std::size_t>(layout_.axes[axis].nodes);
  AxisProfile hits(count);
  AxisProfile cuts(count);
  for (std::size_t outer = 0; outer < nodes_; outer += stride * count) {
    for (std::size_t first = outer; first < outer + stride; ++first) {
      if (hits.read(&margin[first], stride)) hits.chances = chain.visits(hits.margins);
      for (std::size_t k = 0; k < count; ++k) passing_hit[axis][first + k * stride] = hits.chances[k];
      if (store_kept[axis].empty()) continue;
      if (cuts.read(&cut_margin_[first], stride)) cuts.chances = no_cut_inside(chain, cuts.margins);
      for (std::size_t k = 0; k < count; ++k) store_kept[axis][first + k * stride] = cuts.chances[k];
    }
  }
}

bool NodeOutcomes::evaluate(std::int32_t end_step, Chains& chains) {
  const std::vector<std::int32_t> steps = telling_steps(end_step);
  std::vector<std::int64_t> phases(steps.size());
  std::ranges::transform(steps, phases.begin(), space_.phase);
  if (std::exchange(evaluated_phases_, phases) == phases) return false;
  evaluate_nodes(steps);
  for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
    if (std::optional<AxisChain>& chain = chains[axis]; chain && layout_.slice_bits > 0)
      evaluate_axis(axis, *chain);
  }
  return true;
}

}  // namespace windtail::estimate
