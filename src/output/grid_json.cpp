// A grid as JSON, with the keys that input/grid_reader.cpp reads.
#include <algorithm>

#include "output/listed_keys.hpp"

namespace windtail::output {
namespace {

Json network_json(const Network& network) {
  if (!network.file.empty()) return Json::object({{"case", network.file}});
  Json slacks = Json::list();
  for (const Bus& bus : network.buses) {
    if (bus.slack) slacks.push(bus.number);
  }
  Json lines = Json::list();
  for (const Line& line : network.lines) {
    lines.push(Json::object({{"from", line.from},
                             {"to", line.to},
                             {"reactance_pu", line.reactance_pu},
                             {"tap", line.tap},
                             {"shift_deg", line.shift_deg},
                             {"rating_mw", line.rating_mw}}));
  }
  return Json::object({{"slack", slacks}, {"lines", lines}, {"base_mva", network.base_mva}});
}

Json limits_json(const Limits& limits) {
  if (const auto* peaks = std::get_if<PeakLimits>(&limits))
    return Json::object(
        {{"limit_mw", "peaks"}, {"peak_run_h", peaks->run_h}, {"peak_factor", peaks->factor}});
  Json value = "ratings";
  if (const auto* every = std::get_if<double>(&limits)) value = *every;
  if (const auto* named = std::get_if<std::vector<LineLimit>>(&limits)) {
    value = Json::object({});
    for (const LineLimit& limit : *named) value.add({{limit.line, limit.limit_mw}});
  }
  return Json::object({{"limit_mw", value}});
}

Json injections_json(const GridScenario& grid) {
  const Injections& injections = grid.injections;
  return Json::object(
      {{"buses", injection_buses(grid)},
       {"mean_mw", injections.mean_mw},
       {"std_mw", injections.std_mw},
       {"reversion_per_h", injections.reversion_per_h},
       {"correlation", std::visit([](const auto& value) { return Json(value); }, injections.correlation)},
       {"initial", injections.initial == InjectionStart::kMean ? "mean" : "stationary"}});
}

Json placement_json(const Placement& placement) {
  return Json::object({{"total_mwh", placement.total_mwh},
                       {"block_mwh", placement.block_mwh},
                       {"temperature", placement.temperature},
                       {"cooling", placement.cooling},
                       {"max_iterations", placement.max_iterations},
                       {"patience", placement.patience}});
}

}  // namespace

Json table_json(const std::vector<Battery>& batteries) {
  // A value for all, a list, or nothing if no battery has one. A missing one among others is `absent`.
  const auto key = [&](const std::function<std::optional<double>(const Battery&)>& get, double unit = 1,
                       double absent = 0) {
    std::vector<double> values;
    bool any = false;
    for (const Battery& battery : batteries) {
      any = any || get(battery).has_value();
      values.push_back(get(battery).value_or(absent) / unit);
    }
    return !any                                                               ? Json()
           : std::ranges::count(values, values.front()) == std::ssize(values) ? Json(values.front())
                                                                              : Json(values);
  };
  constexpr double kNoLimitW = 1e13;
  std::vector<std::string> releases;
  releases.reserve(batteries.size());
  for (const Battery& battery : batteries)
    releases.emplace_back(battery.reserve_release == ReserveRelease::kHold ? "hold" : "dump");
  const bool one_release = std::ranges::count(releases, releases.at(0)) == std::ssize(releases);
  return Json::object(
      {{"capacity_mwh", key(&Battery::capacity_wh, 1e6)},
       {"initial_fraction", key(&Battery::initial_fraction)},
       {"power_mw", key(&Battery::power_w, 1e6, kNoLimitW)},
       {"discharge_power_mw",
        key([](const Battery& b) { return b.discharge_power_w ? b.discharge_power_w : b.power_w; }, 1e6,
            kNoLimitW)},
       {"charge_efficiency", key(&Battery::charge_efficiency)},
       {"discharge_efficiency", key(&Battery::discharge_efficiency)},
       {"reserve_fraction", key(&Battery::reserve_fraction)},
       {"reserve_threshold_mw", key(&Battery::reserve_threshold_w, 1e6)},
       {"reserve_release", one_release ? Json(releases.front()) : Json(releases)}});
}

Json table_json(const GridScenario& grid) {
  return Json::object(
      {{"time", table_json(grid.time)},
       {"network",
        network_json(grid.network).merge(limits_json(grid.limits)).add({{"base_flow", grid.base_flow}})},
       {"injections", injections_json(grid)},
       {"battery", grid.batteries.empty() ? Json() : table_json(grid.batteries)},
       {"placement", grid.placement ? placement_json(*grid.placement) : Json()}});
}

}  // namespace windtail::output
