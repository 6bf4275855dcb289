// The output of `compare`.
#include <fmt/format.h>

#include "output/risk.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {

using output::Json;

std::string to_text(const Comparison& result, const Scenario& scenario) {
  const auto ratio = [](const std::optional<double>& value) {
    return value ? output::brief(*value) + " ×" : "-";
  };
  std::vector<output::Row> rows{{"method", "probability", "path-steps", "time", "step ratio", "speed-up"}};
  std::string projection;
  for (const MethodCost& cost : result.methods) {
    const RiskResult& risk = cost.risk;
    rows.push_back({std::string(method_name(risk.method)) + (cost.projected ? " *" : ""),
                    output::probability_text(risk.probability),
                    output::brief(static_cast<double>(risk.run.path_steps)),
                    output::duration_text(risk.run.seconds), ratio(cost.step_ratio), ratio(cost.speedup)});
    if (!cost.projected) continue;
    projection = "* Stopped short of the target";
    if (cost.projected_path_steps && cost.projected_seconds) {
      projection +=
          fmt::format(", which would take {} path-steps and {}", output::brief(*cost.projected_path_steps),
                      output::duration_text(*cost.projected_seconds));
    }
    projection += " (--full-cmc).\n";
  }
  return fmt::format(
      "The chance of {}, to {:g}%, on {}\n\n{}\nBoth ratios are CMC's cost over the method's, at equal "
      "error.\n{}",
      output::event_text(scenario), 100 * result.rel_error, result.run.device, output::aligned(rows, "llr"),
      projection);
}

std::string to_json(const Comparison& result, const Scenario& scenario, const CompareOptions& options) {
  Json methods = Json::list();
  for (const MethodCost& cost : result.methods) {
    methods.push(output::risk_json(cost.risk).add({{"speedup", cost.speedup},
                                                   {"step_ratio", cost.step_ratio},
                                                   {"projected", cost.projected},
                                                   {"projected_path_steps", cost.projected_path_steps},
                                                   {"projected_seconds", cost.projected_seconds}}));
  }
  return output::envelope("compare")
      .add({{"methods", methods}})
      .merge(output::run_json(result.run))
      .add({{"request", Json::object({{"rel_error", options.rel_error}, {"full_cmc", options.full_cmc}})}})
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const Comparison& result) {
  output::Csv csv;
  output::risk_headings(csv).headings({"step_ratio", "speedup", "projected"}).end_row();
  for (const MethodCost& cost : result.methods) {
    output::risk_cells(csv, cost.risk);
    for (const std::optional<double>& ratio : {cost.step_ratio, cost.speedup})
      ratio ? csv.number(*ratio) : csv.text("");
    csv.text(cost.projected ? "true" : "false").end_row();
  }
  return csv.content();
}

}  // namespace windtail
