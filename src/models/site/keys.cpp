// Defaults are those of the structs in windtail/site.hpp. A fitted file has the help above each key.
#include "models/site/keys.hpp"

#include "core/overloaded.hpp"
#include "plant/parts.hpp"
#include "questions/options.hpp"
#include "scenario/plant_keys.hpp"

namespace windtail::scenario {
namespace {

using plant::kMostWatts;

Keys potential_keys(PotentialDemand& demand) {
  return {required("potential", &demand.potential,
                   "Potential: V(x), highest power first. The law of x is exp(-2V)")
              .between(-1e9, 1e9),
          required("center_w", &demand.center_w, "Centre of the demand: it is center + scale * x")
              .between(-kMostWatts, kMostWatts),
          required("scale_w", &demand.scale_w, "Scale of the demand: one unit of x").positive(kMostWatts),
          required("relaxation_h", &demand.relaxation_h, "Relaxation of the demand: the time scale of x")
              .positive(1e9),
          optional("initial_w", &demand.initial_w, "Demand at the start")
              .between(-kMostWatts, kMostWatts)
              .or_stationary()};
}

Keys profile_keys(ProfileDemand& demand) {
  return {required("profile_w", &demand.profile_w,
                   "Daily profile: for each equal part of the day from midnight. Demand is profile * "
                   "exp(log_std * shape(z))"),
          required("log_std", &demand.log_std, "Spread of the demand: how widely it varies in each part"),
          required("reversion_per_h", &demand.reversion_per_h,
                   "Reversion of the demand: how fast the standard normal z forgets its past")
              .between(0, 1e6),
          optional("shape_map", &demand.shape_map, "Shape map: pairs of [z, shape]")};
}

Keys event_keys(Event& event) {
  return {choice("kind", &event.kind, "spill|shortfall", "Kind of event").needed(),
          required("threshold_w", &event.threshold_w, "Event's threshold").between(0, kMostWatts)};
}

Key fit_horizon_option(double* horizon_h) {
  return option("horizon_h", "H", horizon_h, "The horizon of the questions that the model will serve");
}

}  // namespace

Keys wind_keys(Wind& wind) {
  return {required("mean_m_s", &wind.mean_m_s, "Mean wind: of the components toward the east and the north")
              .between(-100, 100),
          required("std_m_s", &wind.std_m_s, "Spread of the wind: their standard deviations").between(0, 100),
          required("reversion_per_h", &wind.reversion_per_h,
                   "Reversion of the wind: how fast they forget their past"),
          optional("initial_m_s", &wind.initial_m_s, "Wind at the start").between(-200, 200).or_stationary(),
          optional("speed_map_m_s", &wind.speed_map_m_s,
                   "Speed map: pairs of [modelled, measured] speeds of equal rank"),
          optional("height_m", &wind.height_m, "Height of the wind: turbine.hub_height_m scales from it")
              .between(0.1, 1000)};
}

Keys demand_keys(Demand& demand) {
  return std::visit(Overloaded{[](ConstantDemand& form) { return constant_demand_keys(form); },
                               [](PotentialDemand& form) { return potential_keys(form); },
                               [](ProfileDemand& form) { return profile_keys(form); }},
                    demand);
}

Keys solar_keys(Solar& solar) {
  return {required("envelope", &solar.envelope,
                   "Envelope: for each equal part of the day from midnight. Power is panels.peak_w * "
                   "envelope * clearness(z)^exponent"),
          optional("exponent", &solar.exponent,
                   "Exponent: how much a dull sky, or season, takes away in each part"),
          required("clearness_map", &solar.clearness_map, "Clearness map: pairs of [z, clearness]"),
          required("reversion_per_h", &solar.reversion_per_h,
                   "Reversion of the sky: how fast the standard normal z forgets its past")
              .between(0, 1e6)};
}

template <>
Keys tables_of(SiteScenario& given) {
  return {table("time", &given.time, time_keys).needed(),
          table("wind", &given.wind, wind_keys),
          turbine_table(&given.turbine),
          table("demand", &given.demand, demand_keys, {ConstantDemand{}, PotentialDemand{}, ProfileDemand{}})
              .needed(),
          table("solar", &given.solar, solar_keys),
          panels_table(&given.panels),
          table("base", &given.base, base_keys),
          table("battery", &given.battery, battery_keys),
          table("event", &given.event, event_keys).needed()};
}

template <>
Keys options_of(AveragesOptions& options) {
  return {rel_error_option(&options.rel_error), paths_option(&options.paths).between(2, 1e15)};
}

template <>
Keys options_of(WindFitOptions& options) {
  return {
      fit_horizon_option(&options.horizon_h),
      custom("no_speed_map", "", "Keep to the paper's Gaussian components").parsing([&](const std::string&) {
        options.speed_map = false;
      })};
}

template <>
Keys options_of(DemandFitOptions& options) {
  return {fit_horizon_option(&options.horizon_h),
          choice("form", &options.form, "profile|potential", "A daily profile, or the paper's potential")};
}

template <>
Keys options_of(SolarFitOptions& options) {
  return {fit_horizon_option(&options.horizon_h)};
}

}  // namespace windtail::scenario
