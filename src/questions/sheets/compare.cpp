// The sheet of `compare`.
#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "questions/sheets/risk.hpp"

namespace windtail {

using namespace sheet;

namespace {

Group method_row(const MethodCost& cost) {
  const auto ratio = [](const char* key, const std::optional<double>& value, const char* label) {
    return Figure{key, value, label, value ? brief(*value) + " ×" : "-"}.csv();
  };
  const RunReport& run = cost.risk.run;
  Group row = questions::risk_figures(cost.risk);
  at(row, "method").show("method", std::string(method_name(cost.risk.method)) + (cost.projected ? " *" : ""));
  at(row, "path_steps").show("path-steps", brief(static_cast<double>(run.path_steps)));
  at(row, "seconds").show("time", duration_text(run.seconds));
  return row + Group{ratio("step_ratio", cost.step_ratio, "step ratio"),
                     ratio("speedup", cost.speedup, "speed-up"),
                     Figure{"projected", cost.projected}.csv(),
                     {"projected_path_steps", cost.projected_path_steps},
                     {"projected_seconds", cost.projected_seconds}};
}

std::string projection_text(const MethodCost& cost) {
  if (!cost.projected_path_steps || !cost.projected_seconds)
    return "* Stopped short of the target (--full-cmc).";
  return fmt::format("* Stopped short of the target, which would take {} path-steps and {} (--full-cmc).",
                     brief(*cost.projected_path_steps), duration_text(*cost.projected_seconds));
}

std::string quickest_text(const Comparison& result, const std::string& event) {
  const auto best = std::ranges::max_element(result.methods, {}, &MethodCost::speedup);
  if (best == result.methods.end()) return "";
  const std::string gain = best->speedup > 1
                               ? fmt::format(", {} times as fast as crude Monte Carlo at equal error",
                                             brief(best->speedup.value()))
                               : "";
  return fmt::format("The quickest is {}{}. It puts the chance of {} at {}.", method_name(best->risk.method),
                     gain, event, chance_text(best->risk.probability));
}

Pictures cost_pictures(const Comparison& result) {
  Plot cost{"Cost against error (dots are measured; the cost goes with 1 / error²)",
            {"Standard error, % of the value", true},
            {"Time, s", true}};
  std::vector<std::string> names;
  Curve estimates{"", Colour::kBlue, Mark::kDots};
  for (const MethodCost& method : result.methods) {
    const auto colour = static_cast<Colour>(static_cast<int>(method.risk.method) - 1);
    estimates.add(static_cast<double>(names.size()), method.risk.probability);
    names.emplace_back(method_name(method.risk.method));
    const double percent = 100 * relative_error(method.risk.probability);
    if (!std::isfinite(percent) || percent <= 0) continue;
    Curve& trend = cost.curve("", colour, Mark::kDashed);
    for (const double other : {std::min(percent, 1.0), std::max(percent, 20.0)})
      trend.add(other, method.risk.run.seconds * std::pow(percent / other, 2));
    cost.curve(names.back(), colour, Mark::kDots).add(percent, method.risk.run.seconds);
  }
  return {
      cost,
      Plot{"What each method found", categories("Method", names), {"Probability", true}, {estimates}, 250}};
}

}  // namespace

Sheet to_sheet(const Comparison& result, const Scenario& scenario, const CompareOptions& options) {
  const std::string event = questions::event_text(scenario);
  List rows;
  std::vector<std::string> remarks{"Both ratios are CMC's cost over the method's, at equal error."};
  for (const MethodCost& cost : result.methods) {
    rows.emplace_back(method_row(cost));
    if (cost.projected) remarks.push_back(projection_text(cost));
  }
  return questions::job_sheet({.command = "compare",
                               .question = "What does each method cost?",
                               .answer = quickest_text(result, event),
                               .figures = {paragraph(fmt::format("The chance of {}, to {:g}%, on {}", event,
                                                                 100 * result.rel_error, result.run.device)),
                                           table("methods", rows).csv(), paragraph(remarks)},
                               .pictures = [&] { return cost_pictures(result); }},
                              result.run, options, scenario);
}

}  // namespace windtail
