// Defaults are those of the structs in windtail/site.hpp.
#include "scenario/plant_keys.hpp"

#include "plant/parts.hpp"
#include "scenario/reader_keys.hpp"

namespace windtail::scenario {
namespace {

using plant::kMostSpeed;
using plant::kMostWatts;

Keys curve_keys(RampCurve& ramp) {
  return {required("rated_w", &ramp.rated_w, "Turbine's rated power").between(0, kMostWatts),
          required("cut_in_m_s", &ramp.cut_in_m_s, "Cut-in speed").between(0, kMostSpeed),
          required("rated_m_s", &ramp.rated_m_s, "Rated speed").between(0, kMostSpeed),
          required("cut_out_m_s", &ramp.cut_out_m_s, "Cut-out speed").between(0, kMostSpeed)};
}

/// The curve is a list of points, or a file. The keys that say how to read that start with curve_.
Keys curve_keys(MeasuredCurve& curve) {
  const auto file = std::make_shared<ReadOptions>();
  const auto read_points = [&curve, file](const EntryReader& given) {
    if (given.holds<std::string>()) {
      curve.points = with_keys_for_flags(
          "turbine.curve_", [&] { return read_curve(given.as<std::filesystem::path>(), *file).points; });
    } else if (*file == ReadOptions{}) {
      curve.points = given.as<std::vector<Pair>>();
    } else {
      given.fail("is a list of points, which takes none of the keys for a file, such as curve_column");
    }
  };
  return prefixed("curve_",
                  only(reader_keys(*file), {"column", "unit", "decimal", "where", "sheet", "member"})) +
         Keys{required("curve", &curve.points, "Power curve").reading(read_points),
              optional("cut_out_m_s", &curve.cut_out_m_s, "Cut-out speed")};
}

Keys turbine_keys(Turbine& turbine) {
  return std::visit([](auto& curve) { return curve_keys(curve); }, turbine.curve) +
         Keys{optional("count", &turbine.count, "Number of turbines").between(0, 1e6),
              optional("hub_height_m", &turbine.hub_height_m, "Hub height").between(0.1, 1000).steering(),
              optional("shear_exponent", &turbine.shear_exponent, "Shear exponent").between(0, 1)};
}

}  // namespace

Keys time_keys(Time& time) {
  return {required("horizon_h", &time.horizon_h, "Horizon").positive(1e7),
          required("step_h", &time.step_h, "Time step").between(1e-6, 1e7),
          optional("start_hour", &time.start_hour, "Starting hour").between(0, 24),
          // The default is not echoed, so that a checkpoint from before this key still names the same job.
          choice("scheme", &time.scheme, "euler|exact", "Scheme of a step").getting([&] {
            return time.scheme == StepScheme::kExact ? sheet::Value("exact") : sheet::Value();
          })};
}

Keys battery_keys(Battery& battery) {
  return {
      required("capacity_wh", &battery.capacity_wh, "Battery capacity").between(0, plant::kMostWattHours),
      optional("initial_fraction", &battery.initial_fraction, "Share charged at the start").between(0, 1),
      optional("power_w", &battery.power_w, "Battery power").between(0, kMostWatts),
      optional("discharge_power_w", &battery.discharge_power_w, "Discharge power").between(0, kMostWatts),
      optional("charge_efficiency", &battery.charge_efficiency, "Charge efficiency").between(0.01, 1),
      optional("discharge_efficiency", &battery.discharge_efficiency, "Discharge efficiency")
          .between(0.01, 1),
      optional("reserve_fraction", &battery.reserve_fraction, "Share kept in reserve").between(0, 1),
      optional("reserve_threshold_w", &battery.reserve_threshold_w, "Reserve's threshold")
          .between(0, kMostWatts),
      choice("reserve_release", &battery.reserve_release, "hold|dump", "Reserve's release"),
      optional("minimum_fraction", &battery.minimum_fraction, "Share that is never drawn").between(0, 0.99)};
}

Keys constant_demand_keys(ConstantDemand& demand) {
  return {required("constant_w", &demand.constant_w, "Demand: at all times").between(0, kMostWatts)};
}

Key turbine_table(std::optional<Turbine>* turbine) {
  return table("turbine", turbine, turbine_keys, {Turbine{RampCurve{}}, Turbine{MeasuredCurve{}}});
}

Key panels_table(std::optional<Panels>* panels) {
  return table("panels", panels, [](Panels& given) {
    return Keys{required("peak_w", &given.peak_w, "Panels' peak power").between(0, kMostWatts)};
  });
}

Keys base_keys(Base& base) {
  return {required("power_w", &base.power_w, "Base supply").between(0, kMostWatts)};
}

}  // namespace windtail::scenario
