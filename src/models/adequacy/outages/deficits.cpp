// With T_n(x) the chance that the first n units have x or more down, and q and c the chance and the capacity
// of unit n:  T_n(x) = q T_{n-1}(x - c) + (1 - q) T_{n-1}(x).  Given x or more, the first term's share of
// that sum is the chance that unit n is down.
#include "models/adequacy/outages/deficits.hpp"

#include <algorithm>

#include "models/adequacy/outages/exact.hpp"

namespace windtail::adequacy_model {
namespace {

/// Of all tables together, which is 128 MB. Coarser tables only waste more draws on states without a deficit.
constexpr double kMostTableEntries = 16e6;
constexpr double kMostEntriesOfOne = 1 << 17;

/// An outage so far beyond the least margin that, beside that one's, its chance is negligible.
double reach_w(const Fleet& fleet, double least_margin_w) {
  double total_w = 0;
  double mean_w = 0;
  double variance = 0;
  double largest_w = 0;
  for (const Unit& unit : std::span(fleet.units()).first(fleet.failing())) {
    const double capacity_w = unit.kind->capacity_w;
    total_w += capacity_w;
    mean_w += capacity_w * unit.down_chance();
    variance += capacity_w * capacity_w * unit.down_chance() * (1 - unit.down_chance());
    largest_w = std::max(largest_w, capacity_w);
  }
  return std::min(total_w, std::max(least_margin_w, mean_w) + 8 * std::sqrt(variance) + 4 * largest_w);
}

}  // namespace

PartialTables::PartialTables(const Fleet& fleet, double least_margin_w) : fleet_(fleet) {
  const std::size_t units = fleet.failing();
  const auto tables = static_cast<double>(units + 1);
  const double reach = reach_w(fleet, least_margin_w);
  const double divisor_w = common_divisor_w(fleet);
  const double fine_enough = std::min(reach / divisor_w, std::max(4096.0, 16 * tables));
  if (static_cast<double>(fleet.rows()) * tables * fine_enough <= kMostTableEntries) sets_ = fleet.rows();
  const double most = std::min(kMostEntriesOfOne, kMostTableEntries / tables / static_cast<double>(sets_));
  quantum_w_ = divisor_w * std::max(std::ceil(reach / most / divisor_w), 1.0);
  entries_ = static_cast<std::size_t>(std::ceil(reach / quantum_w_)) + 2;

  tails_.resize(sets_ * (units + 1) * entries_);
  for (std::size_t set = 0; set < sets_; ++set) {
    double* tail = &tails_[set * (units + 1) * entries_];
    tail[0] = 1;
    for (std::size_t unit = 0; unit < units; ++unit, tail += entries_) {
      const double capacity_w = sets_ > 1 ? fleet.row(set)[unit] : fleet.units()[unit].kind->capacity_w;
      const std::size_t own =
          quanta_.emplace_back(static_cast<std::size_t>(std::ceil(capacity_w / quantum_w_ * (1 - 1e-11))));
      const double down = fleet.units()[unit].down_chance();
      for (std::size_t quanta = 0; quanta < entries_; ++quanta) {
        const double chance = down * tail[quanta - std::min(own, quanta)] + (1 - down) * tail[quanta];
        tail[entries_ + quanta] = chance > 1e-290 ? chance : 0;  // smaller numbers slow a processor down
      }
    }
  }
}

std::size_t PartialTables::quanta_over(double margin_w) const {
  return static_cast<std::size_t>(
      std::clamp(std::floor(margin_w / quantum_w_) + 1, 0.0, static_cast<double>(entries_ - 1)));
}

bool PartialTables::draw(const StepSpan& period, std::size_t unit, double uniform,
                         std::size_t& quanta) const {
  const double down = fleet_.units()[unit].down_chance();
  if (quanta == 0) return uniform < down;
  const std::size_t set = set_of(period);
  const auto rest_without = [&](std::size_t other) {
    return quanta - std::min(quanta_[set * fleet_.failing() + other], quanta);
  };
  // Large tables lie outside the caches. Most units are up, so those that follow will need about these
  // entries.
  if (constexpr std::size_t kAhead = 4; unit >= kAhead) {
    __builtin_prefetch(table(set, unit - kAhead + 1) + quanta);
    __builtin_prefetch(table(set, unit - kAhead) + rest_without(unit - kAhead));
  }
  const std::size_t rest = rest_without(unit);
  const bool is_down = uniform * table(set, unit + 1)[quanta] < down * table(set, unit)[rest];
  if (is_down) quanta = rest;
  return is_down;
}

DeficitSteps::DeficitSteps(const RecordedFleet& design, const std::vector<double>& net_w,
                           const PartialTables& tables, double depth_w) {
  chances_up_to_.reserve(net_w.size());
  quanta_.reserve(net_w.size());
  // Half of what counts as a tie leaves room for the rounding of either side.
  const double beyond_w = depth_w + design.system.plant().tie_w / 2;
  double sum = 0;
  for (const StepSpan& period : design.fleet.periods()) {
    for (std::int32_t step = period.first; step < period.end; ++step) {
      const std::size_t quanta = tables.quanta_over(net_w[static_cast<std::size_t>(step)] +
                                                    design.fleet.in_service_w(period) + beyond_w);
      quanta_.push_back(static_cast<std::uint32_t>(quanta));
      chances_up_to_.push_back(sum += tables.chance(period, quanta));
    }
  }
}

std::int32_t DeficitSteps::draw(double uniform) const {
  return static_cast<std::int32_t>(std::ranges::lower_bound(chances_up_to_, uniform * expected()) -
                                   chances_up_to_.begin());
}

double least_margin_w(const Fleet& fleet, const std::vector<double>& net_w) {
  double least_w = HUGE_VAL;
  for (const StepSpan& period : fleet.periods())
    least_w = std::min(least_w, *std::min_element(net_w.begin() + period.first, net_w.begin() + period.end) +
                                    fleet.in_service_w(period));
  return least_w;
}

}  // namespace windtail::adequacy_model
