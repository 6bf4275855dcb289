// The output of `size`.
#include <fmt/format.h>

#include <cmath>

#include "output/figures.hpp"
#include "output/risk.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {

using output::Json;

namespace {

bool on_records(const Scenario& scenario) { return std::holds_alternative<RecordsScenario>(scenario); }

}  // namespace

std::string to_text(const Sizing& result, const Scenario& scenario, const SizeOptions& options) {
  const double width = result.value_high - result.value_low;
  const int digits =
      width > 0 && result.value != 0 ? static_cast<int>(std::log10(std::abs(result.value) / width)) + 3 : 6;
  const auto value = [&](double number) {  // rounded first, so that large values need no exponent
    return fmt::format("{:.10g}", std::stod(fmt::format("{:.{}g}", number, std::clamp(digits, 3, 9))));
  };
  const bool by_risk = options.metric == Metric::kProbability && !on_records(scenario);
  const std::string aim =
      by_risk ? "the chance of " +
                    (options.key.starts_with("event.") ? "the event" : output::event_text(scenario))
              : output::metric_key(options.metric, scenario);
  std::vector<output::Row> rows{
      {"target", fmt::format("at most {:g} for {}", options.target, aim)},
      {options.key,
       value(result.value) + (result.target_met ? "" : " comes nearest, and misses the target")}};
  const bool exact = on_records(scenario) && options.adequacy.method != AdequacyMethod::kResample;
  if (result.target_met)
    rows.push_back(
        {exact ? "bracket" : "95% interval", value(result.value_low) + " to " + value(result.value_high)});
  if (!by_risk) rows.push_back({aim, to_text(result.metric)});
  if (!on_records(scenario)) rows.push_back({"probability", output::probability_text(result.probability)});
  rows.push_back(
      {"cost", fmt::format("{} estimates, {}", result.trials.size() + 1, output::cost_text(result.run))});
  return output::aligned(rows, "l") + (result.adequacy ? "\n" + to_text(*result.adequacy, scenario) : "");
}

std::string to_json(const Sizing& result, const Scenario& scenario, const SizeOptions& options) {
  const std::string metric = output::metric_key(options.metric, scenario);
  Json trials = Json::list();
  for (const SizeTrial& trial : result.trials)
    trials.push(Json::object({{"value", trial.value}, {metric, trial.metric}}));
  return output::envelope("size")
      .add({{"key", options.key},
            {"value", result.value},
            {"value_low", result.value_low},
            {"value_high", result.value_high},
            {"target_met", result.target_met},
            {"monotone", result.monotone},
            {metric, result.metric},
            {"probability", result.probability},
            {"metric", metric},
            {"target", options.target},
            {"between", options.between},
            {"trials", trials},
            {"adequacy", result.adequacy ? output::adequacy_json(*result.adequacy) : Json()}})
      .merge(output::run_json(result.run))
      .merge(on_records(scenario) ? output::request_json(options.adequacy)
                                  : output::effort_json(options.risk))
      .merge(output::setting_json(result.run, on_records(scenario) ? options.adequacy.run : options.risk.run,
                                  scenario))
      .dump();
}

std::string to_csv(const Sizing& result, const Scenario& scenario, const SizeOptions& options) {
  output::Csv csv;
  csv.text(options.key).estimate_headings(output::metric_key(options.metric, scenario)).end_row();
  for (const SizeTrial& trial : result.trials) csv.number(trial.value).estimate(trial.metric).end_row();
  return csv.content();
}

}  // namespace windtail
