// A scenario as JSON, with the keys of its file.
#include "output/listed_keys.hpp"

namespace windtail::output {

Json table_json(const Turbine& turbine) {
  Json json = Json::object({});
  if (const auto* ramp = std::get_if<RampCurve>(&turbine.curve)) {
    json.add({{"rated_w", ramp->rated_w},
              {"cut_in_m_s", ramp->cut_in_m_s},
              {"rated_m_s", ramp->rated_m_s},
              {"cut_out_m_s", ramp->cut_out_m_s}});
  } else {
    const auto& curve = std::get<MeasuredCurve>(turbine.curve);
    json.add({{"curve", curve.points}, {"cut_out_m_s", curve.cut_out_m_s}});
  }
  return json.add({{"count", turbine.count},
                   {"hub_height_m", turbine.hub_height_m},
                   {"shear_exponent", turbine.shear_exponent}});
}

Json scenario_json(const Scenario& scenario) {
  return std::visit(
      [](const auto& model) {
        return Json::object({{"model", model.kModel}}).merge(table_json(model));
      },
      scenario);
}

}  // namespace windtail::output
