// Sizes the tables by the number of buses, and fills them mode by mode.
#include "models/grid/guide_table.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "models/grid/failure_modes.hpp"

namespace windtail::grid {
namespace {

constexpr std::size_t kLags = GridGuide::kLags;
constexpr std::int32_t kMostSlices = 256;

/// 0, and then in equal ratios from a small part of the quickest reversion up to the horizon.
Lags choose_lags(double steps, double fastest_rate) {
  const double first = std::min(std::max(0.05 / fastest_rate, 1.0), steps / 30);
  Lags lags{};
  for (std::size_t i = 1; i < kLags; ++i)
    lags.at(i) = first * std::pow(steps / first, static_cast<double>(i - 1) / (kLags - 2));
  return lags;
}

/// The trapezoid rule over the lags within the time that is left.
void add_span(Lags lags, double steps_left, std::vector<float>& spans) {
  const auto last =
      static_cast<std::size_t>(std::lower_bound(lags.begin() + 1, lags.end() - 1, steps_left) - lags.begin());
  const double pull =
      last == 1 ? 1 - steps_left / lags[1]
                : std::log(lags.at(last) / steps_left) / std::log(lags.at(last) / lags.at(last - 1));
  std::fill(lags.begin() + static_cast<std::ptrdiff_t>(last), lags.end(), steps_left);
  for (std::size_t i = 0; i < kLags; ++i)
    spans.push_back(
        static_cast<float>((lags.at(std::min(i + 1, kLags - 1)) - lags.at(i > 0 ? i - 1 : 0)) / 2));
  for (std::size_t i = 0; i < kLags; ++i) spans.push_back(i == last ? static_cast<float>(pull) : 0);
}

}  // namespace

GridGuideTable solve_table(const GridModel& model, Detail detail, const Threads& threads,
                           const Budget& budget) {
  const std::vector<BusModel>& buses = model.buses();
  const std::int32_t steps = model.step().steps;
  // Memory and time grow with modes × buses × nodes, so a large grid gets fewer of the first and the last.
  const bool large = buses.size() > 100;
  const int cells = detail == Detail::kRough || large ? 33 : 129;
  double fastest_rate = 1e-9;
  for (const BusModel& bus : buses) fastest_rate = std::max<double>(fastest_rate, bus.injection.rate);
  const Lags lags = choose_lags(steps, fastest_rate);

  std::vector<std::vector<Atom>> laws(buses.size());
  threads.for_each(buses.size(), [&](std::size_t bus) { laws[bus] = residual_law(buses[bus], lags, cells); });
  const std::vector<FailureMode> modes = find_failure_modes(model, laws, large ? 6 : 8, threads);
  if (modes.empty()) return {};

  const bool stores = std::ranges::any_of(buses, [](const BusModel& bus) { return bus.per_capacity > 0; });
  double base_loading = 0;
  for (const LimitedLine& line : model.lines())
    base_loading = std::max(base_loading, std::abs(line.base_mw) / line.limit_mw);
  const std::int32_t slices = std::min(steps, kMostSlices);
  const auto quiet_steps = static_cast<std::uint32_t>(std::min(0.7 / fastest_rate, steps / 50.0));
  GridGuideTable table{
      {.modes = static_cast<std::int32_t>(modes.size()),
       .power_nodes = large ? 9 : 17,
       .charge_nodes = !stores ? 2
                       : large ? 12
                               : 32,
       .slices_per_step = static_cast<float>(slices) / static_cast<float>(steps),
       .quiet_mask = static_cast<std::int32_t>(std::bit_floor(std::max(quiet_steps, 1U)) - 1),
       .watch_from = static_cast<float>(0.55 + 0.45 * base_loading),
       .log_risk =
           static_cast<float>(std::clamp(modes.front().log_overloads + std::log(steps), -70.0, 0.0))}};
  for (std::int32_t slice = 0; slice <= slices; ++slice)
    add_span(lags, steps * (1 - static_cast<double>(slice) / slices), table.spans);
  for (const FailureMode& mode : modes) {
    for (const double lag : lags)
      table.log_rates.push_back(
          static_cast<float>(mode.log_factor - mode.log_shared * std::expm1(-2 * mode.rate * lag)));
  }

  const auto each = static_cast<std::size_t>(table.settings.power_nodes) *
                    static_cast<std::size_t>(table.settings.charge_nodes);
  table.log_moments.resize(modes.size() * buses.size() * each);
  threads.for_each(modes.size() * buses.size(), [&](std::size_t i) {
    const FailureMode& mode = modes[i / buses.size()];
    const BusModel& bus = buses[i % buses.size()];
    const double tilt_per_w = mode.tilt * model.lines()[mode.line].per_w[i % buses.size()];
    const double size_w = std::abs(bus.injection.start_mean) + (bus.per_std > 0 ? 1 / bus.per_std : 0);
    if (std::abs(tilt_per_w) * size_w < 0.01 || budget.cut_short()) return;
    tabulate_moments(bus, lags, cells, tilt_per_w, table.settings,
                     std::span(table.log_moments).subspan(i * each, each));
  });
  return table;
}

}  // namespace windtail::grid
