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
/// The score is read at least this often, as a share of the quickest reversion's time. With rarer looks, a
/// sudden overload passes several levels unseen, and its few replicas carry the estimate.
constexpr double kLookReversions = 0.2;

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

/// The likeliest modes, without those that tilt the injections nearly as a likelier one does. Lines in series
/// overload together, and one of them leads the way for all.
std::vector<FailureMode> distinct(const std::vector<FailureMode>& modes, const GridModel& model,
                                  std::size_t most) {
  const auto are_alike = [&](const FailureMode& a, const FailureMode& b) {
    double squares = 0;  // of the difference of their shifts, in deviations
    for (std::size_t bus = 0; bus < model.buses().size(); ++bus) {
      const double per_std = model.buses()[bus].per_std;
      const double per_w =
          a.tilt * model.lines()[a.line].per_w[bus] - b.tilt * model.lines()[b.line].per_w[bus];
      if (per_std > 0) squares += std::pow(per_w / per_std, 2);
    }
    return squares < 1;
  };
  std::vector<FailureMode> kept;
  for (const FailureMode& mode : modes) {
    if (kept.size() < most &&
        std::ranges::none_of(kept, [&](const FailureMode& other) { return are_alike(mode, other); }))
      kept.push_back(mode);
  }
  return kept;
}

}  // namespace

GridGuideTable solve_table(const GridModel& model, Detail detail, const Threads& threads,
                           const Budget& budget) {
  const std::vector<BusModel>& buses = model.buses();
  const std::int32_t steps = model.step().steps;
  // Memory and time grow with modes × buses × nodes, so a large grid gets fewer of the first and the last.
  const bool large = buses.size() > 100;
  const auto cells = [&](const BusModel& bus) {
    return detail == Detail::kRough || large ? 33 : cells_for(bus);
  };
  double fastest_rate = 1e-9;
  for (const BusModel& bus : buses) fastest_rate = std::max<double>(fastest_rate, bus.injection.rate);
  const Lags lags = choose_lags(steps, fastest_rate);

  std::vector<std::vector<Atom>> laws(buses.size());
  threads.for_each(buses.size(),
                   [&](std::size_t bus) { laws[bus] = residual_law(buses[bus], lags, cells(buses[bus])); });
  // A good placement of storage leaves many lines about equally likely, each in both directions.
  const std::size_t most_modes =
      std::clamp<std::size_t>(800 / buses.size(), 6, detail == Detail::kRough ? 8 : 24);
  const std::vector<FailureMode> modes =
      distinct(find_failure_modes(model, laws, threads), model, most_modes);
  if (modes.empty()) return {};

  const bool stores = std::ranges::any_of(buses, [](const BusModel& bus) { return bus.per_capacity > 0; });
  double base_loading = 0;
  for (const LimitedLine& line : model.lines())
    base_loading = std::max(base_loading, std::abs(line.base_mw) / line.limit_mw);
  const std::int32_t slices = std::min(steps, kMostSlices);
  const auto quiet_steps = static_cast<std::uint32_t>(std::min(kLookReversions / fastest_rate, steps / 50.0));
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
      table.log_rates.push_back(static_cast<float>(GridGuide::kLift + mode.log_factor -
                                                   mode.log_shared * std::expm1(-2 * mode.rate * lag)));
  }

  const auto each = static_cast<std::size_t>(table.settings.power_nodes) *
                    static_cast<std::size_t>(table.settings.charge_nodes);
  std::vector<double> tilts_per_w;
  table.first_factors.push_back(0);
  for (const FailureMode& mode : modes) {
    for (const std::size_t bus : mode.buses) {
      table.factor_buses.push_back(static_cast<std::int32_t>(bus));
      tilts_per_w.push_back(mode.tilt * model.lines()[mode.line].per_w[bus]);
    }
    table.first_factors.push_back(static_cast<std::int32_t>(tilts_per_w.size()));
  }
  table.log_moments.resize(tilts_per_w.size() * each);
  threads.for_each(tilts_per_w.size(), [&](std::size_t factor) {
    if (budget.cut_short()) return;
    const BusModel& bus = buses[static_cast<std::size_t>(table.factor_buses[factor])];
    tabulate_moments(bus, lags, cells(bus), tilts_per_w[factor], table.settings,
                     std::span(table.log_moments).subspan(factor * each, each));
  });
  return table;
}

}  // namespace windtail::grid
