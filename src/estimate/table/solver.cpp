// Dynamic programming, backwards from the horizon:
//
//     h(t, x) = 1 in the event, and else E[h(t + 1, next state) | x].
//
// The expectation over a slice of time is split by axis, as in the method of fractional steps: each noisy
// axis moves in turn with the others held, and then the store does. That costs a banded product for each axis
// instead of one over all of them.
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

class Solver {
 public:
  Solver(const StateSpace& space, const Guide& layout, const cpu::TablePasses& passes, const Threads& threads)
      : space_(space),
        layout_(layout),
        size_(static_cast<std::size_t>(layout_.slice_size)),
        passes_(passes),
        threads_(threads),
        outcomes_(space, layout_),
        chance_(size_),
        spare_(size_),
        roots_(size_) {
    for (const lanes::GuideAxis& axis : layout_.axes) nodes_ *= static_cast<std::size_t>(axis.nodes);
    for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
      const auto count = static_cast<std::size_t>(layout_.axes[axis].nodes);
      if (count == 1) continue;
      const AxisChain& chain = chains_[axis].emplace(space.noisy[axis], count, layout_.slice_bits);
      gains_[axis].resize(size_);
      for (std::size_t i = 0; i < nodes_; ++i)
        gains_[axis][i] = chain.gain(i / static_cast<std::size_t>(layout_.axes[axis].stride) % count);
    }
  }

  /// Takes the chance one slice back in time, and writes its log.
  void step_back(std::int32_t slice, float* log_chance) {
    const std::int32_t end_step = ((slice + 1) << layout_.slice_bits) - layout_.step_offset;
    outcomes_.evaluate(end_step - 1, chains_);
    const lanes::GuideAxis& stores = layout_.axes[Guide::kStoreAxis];
    const cpu::StoreMove move{roots_.data(),
                              outcomes_.line.data(),
                              outcomes_.store_position.data(),
                              static_cast<float>(stores.nodes - 1),
                              outcomes_.margin.data(),
                              chance_.data()};
    in_parts([&](std::size_t first, std::size_t end) { passes_.move_store(move, first, end); });

    // The quickest axis moves first in time, so it comes last here.
    for (const std::size_t axis : space_.slowest_first) {
      const std::optional<AxisChain>& chain = chains_[axis];
      if (!chain) continue;
      mix(axis, *chain);
      if (outcomes_.store_kept[axis].empty()) continue;
      const cpu::StoreCut cut{chance_.data(),
                              outcomes_.line.data(),
                              std::round(stores.position(space_.store.cut_to.value())),
                              outcomes_.store_kept[axis].data(),
                              outcomes_.passing_hit[axis].data(),
                              spare_.data()};
      in_parts([&](std::size_t first, std::size_t end) { passes_.cut_store(cut, first, end); });
      std::swap(chance_, spare_);
    }
    in_parts([&](std::size_t first, std::size_t end) {
      passes_.take_logs(&chance_[first], log_chance + first, &roots_[first], end - first);
    });
  }

  /// Adds a constant to a finished slice, and works out its shifts. Slices may be finished in parallel.
  void finish(float floor, float* log_chance, std::int32_t* shifts) const {
    const auto margin =
        static_cast<std::size_t>(std::ranges::max(layout_.axes, {}, &lanes::GuideAxis::stride).stride);
    std::vector<float> padded(size_ + 2 * margin);
    passes_.add_floor(log_chance, floor, &padded[margin], size_);
    std::copy_n(&padded[margin], size_, log_chance);
    cpu::Slopes slopes{.log_chance = &padded[margin], .shifts = shifts};
    for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
      const std::optional<AxisChain>& chain = chains_[axis];
      if (!chain) continue;
      slopes.gain[axis] = gains_[axis].data();
      slopes.bound[axis] = chain->shift_bound();
      slopes.stride[axis] = layout_.axes[axis].stride;
    }
    passes_.pack_shifts(slopes, size_);
  }

 private:
  static constexpr std::size_t kTaskNodes = 128 * cpu::kSlicePadding;

  void in_parts(const std::function<void(std::size_t, std::size_t)>& work) const {
    threads_.for_each((size_ + kTaskNodes - 1) / kTaskNodes, [&](std::size_t task) {
      work(task * kTaskNodes, std::min((task + 1) * kTaskNodes, size_));
    });
  }

  void mix(std::size_t axis, const AxisChain& chain) {
    const auto length = static_cast<std::size_t>(layout_.axes[axis].stride);
    const auto count = static_cast<std::size_t>(layout_.axes[axis].nodes);
    in_parts([&](std::size_t first, std::size_t end) {  // the rows that begin in this part
      for (std::size_t row = (first + length - 1) / length; row * length < std::min(end, nodes_); ++row) {
        const Band& band = chain.over_slice(row % count);
        passes_.mix_row({&chance_[(row - row % count + band.first) * length], band.weights.data(),
                         band.weights.size(), length, &outcomes_.passing_hit[axis][row * length],
                         &spare_[row * length]});
      }
    });
    std::swap(chance_, spare_);
  }

  const StateSpace& space_;
  Guide layout_;
  std::size_t size_;
  std::size_t nodes_ = 1;
  const cpu::TablePasses& passes_;
  const Threads& threads_;
  Chains chains_;
  std::array<std::vector<float>, kNoisyAxes> gains_;
  NodeOutcomes outcomes_;
  std::vector<float> chance_;
  std::vector<float> spare_;
  std::vector<float> roots_;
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

/// Where a step forgets much of the one before, the event comes from one large draw at any moment, which no
/// shift of the mean serves. The tail of that axis's normals is then stretched fourfold, from the point that
/// about one and a half draws of a path exceed.
void aim_jumps(const StateSpace& space, Guide& guide) {
  constexpr double kMostMemory = 0.85;  // with more, the event builds up over steps, and shifts serve it
  if (guide.axes[space.jump_axis].nodes == 1) return;
  const NoisyAxis& axis = space.noisy[space.jump_axis];
  const double middle = (axis.range.low + axis.range.high) / 2;
  const double away = (axis.range.high - axis.range.low) / 8;
  const double memory = (axis.move(middle + away).mean - axis.move(middle - away).mean) / (2 * away);
  if (memory > kMostMemory) return;
  guide.stretch = 3;
  guide.stretch_from = static_cast<float>(-normal_quantile(std::min(1.5 / space.steps, 0.1)));
  guide.stretch_direction = space.jump_direction;
}

}  // namespace

GuideTable solve_table(const StateSpace& space, double entries, const cpu::TablePasses& passes,
                       const Threads& threads, const Budget& budget) {
  Guide layout = lay_out_table(space, entries);
  constexpr auto kPadding = static_cast<std::int32_t>(cpu::kSlicePadding);
  layout.slice_size = (layout.slice_size + 2 * kPadding - 1) / kPadding * kPadding;

  GuideTable table(layout);
  Solver solver(space, layout, passes, threads);
  const auto size = static_cast<std::size_t>(layout.slice_size);
  for (std::int32_t slice = layout.last_slice; slice >= 0 && !budget.cut_short(); --slice) {
    solver.step_back(slice, &table.log_chance[static_cast<std::size_t>(slice) * size]);
  }

  Guide guide = table.guide();
  const auto floor = static_cast<float>(kFloor * aim_start(space, guide));
  threads.for_each(table.shifts.size() / size, [&](std::size_t slice) {
    solver.finish(floor, &table.log_chance[slice * size], &table.shifts[slice * size]);
  });
  for (std::size_t source = 0; source < kMostSources; ++source)
    guide.shift_scale[source] = space.shift_shares[source] * lanes::kShiftUnit;
  aim_jumps(space, guide);
  table.settings = guide;
  return table;
}

}  // namespace windtail::estimate
