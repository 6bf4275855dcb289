// A leap factors by axis: each source moves in turn with the others held, and then the charge does.
#include "guide/site_table.hpp"

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "guide/node_outcomes.hpp"

namespace windtail::guide {
namespace {

using model::Site;
using model::SiteGuide;

/// This share of the table's own estimate is added to every entry. About that share of the particles then
/// stays on ordinary paths, in case the table has missed a way to the event.
constexpr double kFloor = 0.03;

class Solver {
 public:
  Solver(const Site& site, const SiteAxes& axes, const cpu::TablePasses& passes, const Threads& threads)
      : layout_(axes.layout),
        ordinary_capacity_(site.battery.ordinary_capacity),
        size_(static_cast<std::size_t>(layout_.slice_size)),
        passes_(passes),
        threads_(threads),
        outcomes_(site, layout_),
        chance_(size_),
        spare_(size_),
        roots_(size_) {
    for (const model::GuideAxis& axis : layout_.axes) nodes_ *= static_cast<std::size_t>(axis.nodes);
    for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
      const auto count = static_cast<std::size_t>(layout_.axes[axis].nodes);
      if (count == 1) continue;
      const Chain& chain = chains_[axis].emplace(axes.sources[axis], count, layout_.slice_bits);
      gains_[axis].resize(size_);
      for (std::size_t i = 0; i < nodes_; ++i)
        gains_[axis][i] = chain.gain(i / static_cast<std::size_t>(layout_.axes[axis].stride) % count);
    }
  }

  /// Takes the chance one slice back in time, and writes its log.
  void step_back(std::int32_t slice, float* log_chance) {
    const std::int32_t end_step = ((slice + 1) << layout_.slice_bits) - layout_.step_offset;
    outcomes_.survey(end_step - 1, chains_);
    const model::GuideAxis& charges = layout_.axes[SiteGuide::kCharge];
    const cpu::ChargeMove move{roots_.data(),
                               outcomes_.line.data(),
                               outcomes_.charge_position.data(),
                               static_cast<float>(charges.nodes - 1),
                               outcomes_.margin_w.data(),
                               chance_.data()};
    in_parts([&](std::size_t first, std::size_t end) { passes_.move_charge(move, first, end); });

    // The quickest source moves first in time, so it comes last here.
    for (const std::size_t axis :
         std::array<std::size_t, 3>{SiteGuide::kSpeed, SiteGuide::kSky, SiteGuide::kDemand}) {
      const std::optional<Chain>& chain = chains_[axis];
      if (!chain) continue;
      mix(axis, *chain);
      if (outcomes_.reserve_kept[axis].empty()) continue;
      const cpu::ReserveDump dump{chance_.data(),
                                  outcomes_.line.data(),
                                  std::round(charges.position(ordinary_capacity_)),
                                  outcomes_.reserve_kept[axis].data(),
                                  outcomes_.passing_hit[axis].data(),
                                  spare_.data()};
      in_parts([&](std::size_t first, std::size_t end) { passes_.dump_reserve(dump, first, end); });
      std::swap(chance_, spare_);
    }
    in_parts([&](std::size_t first, std::size_t end) {
      passes_.take_logs(&chance_[first], log_chance + first, &roots_[first], end - first);
    });
  }

  /// Adds a constant to a finished slice, and works out its shifts. Slices may be finished in parallel.
  void finish(float floor, float* log_chance, std::int32_t* shifts) const {
    const auto margin =
        static_cast<std::size_t>(std::ranges::max(layout_.axes, {}, &model::GuideAxis::stride).stride);
    std::vector<float> padded(size_ + 2 * margin);
    passes_.add_floor(log_chance, floor, &padded[margin], size_);
    std::copy_n(&padded[margin], size_, log_chance);
    cpu::Slopes slopes{.log_chance = &padded[margin], .shifts = shifts};
    for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
      const std::optional<Chain>& chain = chains_[axis];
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

  void mix(std::size_t axis, const Chain& chain) {
    const auto length = static_cast<std::size_t>(layout_.axes[axis].stride);
    const auto count = static_cast<std::size_t>(layout_.axes[axis].nodes);
    in_parts([&](std::size_t first, std::size_t end) {  // the rows that begin in this part
      for (std::size_t row = (first + length - 1) / length; row * length < std::min(end, nodes_); ++row) {
        const Band& band = chain.leap(row % count);
        passes_.mix_row({&chance_[(row - row % count + band.first) * length], band.weights.data(),
                         band.weights.size(), length, &outcomes_.passing_hit[axis][row * length],
                         &spare_[row * length]});
      }
    });
    std::swap(chance_, spare_);
  }

  SiteGuide layout_;
  float ordinary_capacity_;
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

/// Fits the law of the start to the part of it that leads to the event, and returns the table's own estimate.
double aim_start(const Site& site, SiteGuide& guide) {
  constexpr std::uint32_t kDraws = 8192;
  constexpr float kWide = 2.2F;
  std::array<bool, Site::kSources> random{};
  float low[Site::kWords];
  float high[Site::kWords];
  site.start_from(low, std::array{-1.0F, -1.0F, -1.0F, -1.0F}.data());
  site.start_from(high, std::array{1.0F, 1.0F, 1.0F, 1.0F}.data());
  for (std::size_t source = 0; source < random.size(); ++source)
    random[source] = site.uses(static_cast<int>(source)) && low[source] != high[source];

  const std::uint32_t draws = std::ranges::count(random, true) > 0 ? kDraws : 1;
  double total = 0;
  std::array<Pair, Site::kSources> moments{};
  for (std::uint32_t draw = 0; draw < draws; ++draw) {
    model::Normals<float> z{};
    model::PathNoise{{}, draw}.draw(0, 0, z);
    double log_weight = 0;
    for (std::size_t source = 0; source < random.size(); ++source) {
      if (!random[source]) continue;
      log_weight += std::log(kWide) + (1 - kWide * kWide) * z.step[source] * z.step[source] / 2;
      z.step[source] *= kWide;
    }
    site.start_from(low, z.step);
    const double mass = std::exp(log_weight + guide.promise(site, low, 0));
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

/// Draws out about one and a half of the demand's normals on each path, if a step forgets much of the last.
void aim_jumps(const Site& site, const Source& demand, SiteGuide& guide) {
  if (guide.axes[SiteGuide::kDemand].nodes == 1) return;
  const double middle = (demand.range.low + demand.range.high) / 2;
  const double away = (demand.range.high - demand.range.low) / 8;
  const double memory = (demand.move(middle + away).mean - demand.move(middle - away).mean) / (2 * away);
  if (memory > 0.85) return;
  guide.stretch = 3;
  guide.stretch_from = static_cast<float>(-normal_quantile(std::min(1.5 / site.steps, 0.1)));
  guide.stretch_direction = -site.direction;
}

}  // namespace

GuideTable solve_table(const model::SiteModel& model, double entries, const cpu::TablePasses& passes,
                       const Threads& threads, const Budget& budget) {
  const Site site = model.step();
  SiteAxes axes = choose_axes(model, entries);
  constexpr auto kPadding = static_cast<std::int32_t>(cpu::kSlicePadding);
  axes.layout.slice_size = (axes.layout.slice_size + 2 * kPadding - 1) / kPadding * kPadding;

  GuideTable table(axes.layout);
  Solver solver(site, axes, passes, threads);
  const auto size = static_cast<std::size_t>(axes.layout.slice_size);
  for (std::int32_t slice = axes.layout.last_slice; slice >= 0 && !budget.cut_short(); --slice) {
    solver.step_back(slice, &table.log_chance[static_cast<std::size_t>(slice) * size]);
  }

  SiteGuide guide = table.guide();
  const auto floor = static_cast<float>(kFloor * aim_start(site, guide));
  threads.for_each(table.shifts.size() / size, [&](std::size_t slice) {
    solver.finish(floor, &table.log_chance[slice * size], &table.shifts[slice * size]);
  });
  const float wind_noise = std::max({site.east.noise, site.north.noise, 1e-30F});
  const std::array shares{site.east.noise / wind_noise, site.north.noise / wind_noise, 1.0F, 1.0F};
  for (std::size_t source = 0; source < shares.size(); ++source)
    guide.shift_scale[source] = shares[source] * model::kShiftUnit;
  aim_jumps(site, axes.sources[SiteGuide::kDemand], guide);
  table.settings = guide;
  return table;
}

}  // namespace windtail::guide
