// Dynamic programming, backwards from the horizon:
//
//     h(t, x) = 1 in the event, and else E[h(t + 1, next state) | x].
//
// The expectation over a slice of time is split by axis, as in the method of fractional steps: each noisy
// axis moves in turn with the others held, and then the store does. That costs a banded product for each axis
// instead of one over all of them.
//
// The host works out each axis's chain and what the nodes mean, which is small work. The passes over the
// slices run on the sampler's device.
#include "estimate/table/solver.hpp"

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "estimate/table/node_outcomes.hpp"

namespace windtail::estimate {
namespace {

using lanes::Guide;

/// This share of the table's own estimate is added to every entry. About that share of the particles then
/// stays on ordinary paths, in case the table has missed a way to the event.
constexpr double kFloor = 0.03;
/// Ripeness counts from this excess of variance, which a jump of four deviations gives at a chance of 1 in
/// 1,300.
constexpr float kLeastExcess = 1.0F / 80;

/// The table of one device, and the arrays with which it is solved there.
class Solver {
 public:
  Solver(TableDevice& device, const StateSpace& space, const Guide& layout, const Chains& chains)
      : device_(device), space_(space), layout_(layout) {
    device.clear();
    const auto reach =
        static_cast<std::size_t>(std::ranges::max(layout.axes, {}, &lanes::TableAxis::stride).stride);
    const std::size_t entries = size() * static_cast<std::size_t>(layout.last_slice + 1);
    log_chance_ = device.zeros<float>(entries + 2 * reach) + reach;
    slopes_ = {.log_chance = log_chance_, .shifts = device.zeros<std::int32_t>(entries)};
    for (float** array : {&chance_, &spare_, &roots_}) *array = device.zeros<float>(size());
    for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
      if (const std::optional<AxisChain>& chain = chains[axis]) add_axis(axis, *chain);
    }
  }

  /// For the slices from here on.
  void adopt(const NodeOutcomes& outcomes) {
    margin_ = device_.put(outcomes.margin, margin_);
    store_position_ = device_.put(outcomes.store_position, store_position_);
    if (line_ == nullptr) line_ = device_.put(outcomes.line);
    for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
      passing_hit_[axis] = device_.put(outcomes.passing_hit[axis], passing_hit_[axis]);
      store_kept_[axis] = device_.put(outcomes.store_kept[axis], store_kept_[axis]);
    }
  }

  /// Takes the chance one slice back in time, and writes its log.
  void step_back(std::int32_t slice) {
    const lanes::TableAxis& stores = layout_.axes[Guide::kStoreAxis];
    run(lanes::MoveStore{roots_, line_, store_position_, static_cast<float>(stores.nodes - 1), margin_,
                         chance_});
    // The quickest axis moves first in time, so it comes last here.
    for (const std::size_t axis : space_.slowest_first) {
      if (!layout_.axes[axis].is_read) continue;
      run(lanes::MixAxis{chance_, rows_[axis], weights_[axis], layout_.axes[axis], nodes(),
                         passing_hit_[axis], spare_});
      std::swap(chance_, spare_);
      if (store_kept_[axis] == nullptr) continue;
      run(lanes::CutStore{chance_, line_, std::round(stores.position(space_.store.cut_to.value())),
                          store_kept_[axis], passing_hit_[axis], spare_});
      std::swap(chance_, spare_);
    }
    run(lanes::TakeLogs{chance_, log_chance_ + static_cast<std::size_t>(slice) * size(), roots_});
  }

  /// A path's start lies in one of them.
  [[nodiscard]] std::vector<float> first_slices() const {
    return device_.get(log_chance_, size() * (layout_.last_slice > 0 ? 2 : 1));
  }

  /// Adds a constant to every entry, works out the shifts, and points the guide to both.
  Guide finish(float floor, Guide guide) {
    device_.run(lanes::AddFloor{log_chance_, floor}, layout_.slice_size, layout_.last_slice + 1);
    if (guide.stretch > 0) slopes_.per_excess[space_.jump_axis] = 1 / kLeastExcess;
    device_.run(slopes_, layout_.slice_size, layout_.last_slice + 1);
    guide.log_chance = log_chance_;
    guide.shifts = slopes_.shifts;
    return guide;
  }

 private:
  template <class T>
  using OfAxes = std::array<T*, kNoisyAxes>;

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(layout_.slice_size); }
  /// Of a slice, without its padding.
  [[nodiscard]] std::int32_t nodes() const {
    std::int32_t count = 1;
    for (const lanes::TableAxis& axis : layout_.axes) count *= axis.nodes;
    return count;
  }

  void run(const TablePass& pass) { device_.run(pass, layout_.slice_size, 1); }

  void add_axis(std::size_t axis, const AxisChain& chain) {
    const lanes::TableAxis& along = layout_.axes[axis];
    std::vector<lanes::BandRow> rows;
    std::vector<float> weights;
    for (std::int32_t node = 0; node < along.nodes; ++node) {
      const Band& band = chain.over_slice(static_cast<std::size_t>(node));
      rows.push_back({static_cast<std::int32_t>(band.first), static_cast<std::int32_t>(weights.size()),
                      static_cast<std::int32_t>(band.weights.size())});
      weights.insert(weights.end(), band.weights.begin(), band.weights.end());
    }
    rows_[axis] = device_.put(rows);
    weights_[axis] = device_.put(weights);

    std::vector<float> gains(size());
    for (std::int32_t first = 0, end = nodes(); first < end; first += along.stride)
      std::fill_n(gains.begin() + first, along.stride,
                  chain.gain(static_cast<std::size_t>(first / along.stride % along.nodes)));
    slopes_.gain[axis] = device_.put(gains);
    slopes_.per_bound[axis] = 1 / chain.shift_bound();
    slopes_.stride[axis] = along.stride;
  }

  TableDevice& device_;
  const StateSpace& space_;
  Guide layout_;
  // Every pointer is into the device's memory.
  float* log_chance_ = nullptr;
  lanes::PackShifts slopes_{};
  float* chance_ = nullptr;
  float* spare_ = nullptr;
  float* roots_ = nullptr;
  OfAxes<lanes::BandRow> rows_{};
  OfAxes<float> weights_{};
  float* margin_ = nullptr;
  float* line_ = nullptr;
  float* store_position_ = nullptr;
  OfAxes<float> passing_hit_{};
  OfAxes<float> store_kept_{};
};

/// Fits a normal law to the start given the event, whose density is the true one times h(0, x). That is one
/// step of Rubinstein's cross-entropy method. Returns the table's own estimate of the probability.
double aim_start(const StateSpace& space, Guide& guide) {
  constexpr std::uint32_t kDraws = 8192;
  // The draws are this much wider than the true law, so that they reach its tails.
  constexpr float kWide = 2.2F;
  const std::array<bool, kMostSources>& random = space.random_start;
  const std::uint32_t draws = std::ranges::count(random, true) > 0 ? kDraws : 1;
  double total = 0;
  std::array<Pair, kMostSources> moments{};
  for (std::uint32_t draw = 0; draw < draws; ++draw) {
    lanes::Normals<float> z{};
    lanes::PathNoise{{}, draw}.draw(0, 0, z);
    double log_weight = 0;
    for (std::size_t source = 0; source < random.size(); ++source) {
      if (!random[source]) continue;
      log_weight += std::log(kWide) + (1 - kWide * kWide) * z.step[source] * z.step[source] / 2;
      z.step[source] *= kWide;
    }
    const double mass = std::exp(log_weight + space.log_chance_at_start(guide, z.step));
    total += mass;
    for (std::size_t source = 0; source < random.size(); ++source) {
      moments[source][0] += mass * z.step[source];
      moments[source][1] += mass * z.step[source] * z.step[source];
    }
  }
  for (std::size_t source = 0; source < random.size(); ++source) {
    if (!random[source]) continue;
    const double mean = moments[source][0] / total;
    guide.start_mean[source] = static_cast<float>(mean);
    // Never narrower than the true law, so that the weights stay bounded.
    guide.start_std[source] =
        static_cast<float>(1.1 * std::sqrt(std::max(1.0, moments[source][1] / total - mean * mean)));
  }
  return total / draws;
}

/// No shift of the mean serves a jump, so the tail of that axis's normals is stretched fourfold. Far from the
/// event that begins where a path has half a draw, and at the ripest nodes within a deviation of 0.
void aim_jumps(const StateSpace& space, Guide& guide) {
  constexpr float kRipestFrom = 0.4F;
  guide.stretch = 3;
  guide.stretch_from = static_cast<float>(-normal_quantile(std::min(0.5 / space.steps, 0.1)));
  guide.stretch_advance = (guide.stretch_from - kRipestFrom) / lanes::kRipest;
  guide.stretch_direction = space.jump_direction;
}

}  // namespace

void solve_table(const StateSpace& space, double entries, const ParticleSamplers& samplers,
                 const Budget& budget) {
  Guide guide = lay_out_table(space, entries);
  guide.slice_size =
      (guide.slice_size + 2 * lanes::kSlicePadding - 1) / lanes::kSlicePadding * lanes::kSlicePadding;
  Chains chains = chains_of(space, guide);

  std::vector<Solver> solvers;
  for (const auto& sampler : samplers) solvers.emplace_back(sampler->table_device(), space, guide, chains);
  NodeOutcomes outcomes(space, guide);
  for (std::int32_t slice = guide.last_slice; slice >= 0 && !budget.cut_short(); --slice) {
    const std::int32_t end_step = ((slice + 1) << guide.slice_bits) - guide.step_offset;
    const bool changed = outcomes.evaluate(end_step, chains);
    for (Solver& solver : solvers) {
      if (changed) solver.adopt(outcomes);
      solver.step_back(slice);
    }
  }

  const std::vector<float> first_slices = solvers.front().first_slices();
  guide.log_chance = first_slices.data();
  const auto floor = static_cast<float>(kFloor * aim_start(space, guide));
  for (std::size_t source = 0; source < kMostSources; ++source)
    guide.shift_scale[source] = space.shift_shares[source] * lanes::kShiftUnit;
  if (jumps(space)) aim_jumps(space, guide);
  for (std::size_t i = 0; i < samplers.size(); ++i) samplers[i]->follow(solvers[i].finish(floor, guide));
}

}  // namespace windtail::estimate
