// The sheet of `size`.
#include <algorithm>
#include <cmath>

#include "questions/adapter.hpp"
#include "questions/metrics.hpp"
#include "questions/sheets/job.hpp"
#include "scenario/model.hpp"

namespace windtail {

using namespace sheet;

namespace {

/// With two digits more than the width of the answer's interval has.
std::string sized_text(double number, const Sizing& result) {
  const double width = result.value_high - result.value_low;
  const int digits =
      width > 0 && result.value != 0 ? static_cast<int>(std::log10(std::abs(result.value) / width)) + 3 : 6;
  // It is rounded first, so that a large value needs no exponent.
  return fmt::format("{:.10g}",
                     std::strtod(fmt::format("{:.{}g}", number, std::clamp(digits, 3, 9)).c_str(), nullptr));
}

std::string least_text(const Sizing& result, const SizeOptions& options, const Term& key, bool exact) {
  const std::string value = key.amount(sized_text(result.value, result));
  if (!result.target_met) {
    return fmt::format("None from {:g} to {} does, and {} comes nearest.", options.between[0],
                       key.amount(fmt::format("{:g}", options.between[1])), value);
  }
  // The records' shortness leaves more doubt than the simulation does.
  if (const std::optional<Pair>& ends = result.records_interval)
    return fmt::format("It is {}, though with other years of records it could be {} to {}.", value,
                       brief((*ends)[0]), brief((*ends)[1]));
  if (exact || result.value_low == result.value_high) return fmt::format("It is {}.", value);
  return fmt::format("It is {}, between {} and {}.", value, sized_text(result.value_low, result),
                     sized_text(result.value_high, result));
}

Plot search_plot(const Sizing& result, const SizeOptions& options, const Axis& key,
                 const questions::SizeTerms& terms) {
  const bool is_share = terms.metric_key.ends_with("probability") || terms.metric_key.ends_with("fraction");
  Plot plot{"The values that the search tried", key, {terms.metric.axis(), is_share && options.target > 0}};
  Curve& tried = plot.curve("tried", Colour::kBlue);
  for (const SizeTrial& trial : result.trials) tried.add(trial.value, trial.metric);
  Curve& target = plot.curve("target", Colour::kBlack, Mark::kDashed);
  for (const double value : options.between) target.add(value, options.target);
  plot.curve(result.target_met ? "answer" : "nearest", Colour::kVermilion, Mark::kDots)
      .add(result.value, result.metric);
  return plot;
}

}  // namespace

questions::SizeTerms questions::Adapter::size_terms(const Sizing& /*result*/,
                                                    const SizeOptions& options) const {
  return {.metric_key = std::string(metric_name(options.metric)),
          .metric = options.metric == Metric::kProbability ? Term{"chance of the event"}
                                                           : Term{mean_field(options.metric).label, "W"},
          .request = request_of(options.risk),
          .run = options.risk.run};
}

Sheet to_sheet(const Sizing& result, const Scenario& scenario, const SizeOptions& options) {
  const questions::SizeTerms terms = questions::adapter_of(scenario)->size_terms(result, options);
  const Term key = scenario::term_of(scenario, options.key);
  const bool by_risk = terms.has_event && options.metric == Metric::kProbability;
  const std::string event = options.key.starts_with("event.") ? "the event" : questions::event_text(scenario);
  List trials;
  for (const SizeTrial& trial : result.trials)
    trials.emplace_back(
        Group{Figure{"value", trial.value}.csv(options.key), Figure{terms.metric_key, trial.metric}.csv()});

  Group figures{
      {"key", options.key},
      {"target", options.target, "target",
       fmt::format("at most {:g} for {}", options.target,
                   by_risk ? "the chance of " + event : terms.metric_key)},
      {"value", result.value, options.key,
       sized_text(result.value, result) + (result.target_met ? "" : " comes nearest, and misses the target")},
      {"value_low", result.value_low},
      {"value_high", result.value_high},
      {"target_met", result.target_met},
      {"monotone", result.monotone}};
  if (result.target_met)
    figures.push_back(
        line(terms.exact ? "bracket" : "95% interval",
             sized_text(result.value_low, result) + " to " + sized_text(result.value_high, result)));
  if (const std::optional<Pair>& ends = result.records_interval) {
    figures.push_back({"records_interval", *ends, "with other records",
                       fmt::format("{:.3g} to {:.3g} (95%)", (*ends)[0], (*ends)[1])});
  }
  if (!by_risk) figures.push_back({terms.metric_key, result.metric, terms.metric_key});
  figures.push_back({"probability", result.probability});
  if (terms.has_event) figures.back().show("probability", probability_text(result.probability));
  figures += {{"metric", terms.metric_key},
              {"between", options.between},
              Figure{"trials", trials}.csv(),
              line("cost", fmt::format("{} estimates, {}", result.trials.size() + 1, cost_text(result.run)))};
  return questions::job_sheet(
      {.command = "size",
       .question = fmt::format("What is the least {} that keeps the {} to {}?", key.noun,
                               by_risk ? "chance of " + event : terms.metric.noun,
                               terms.metric.amount(fmt::format("{:g}", options.target))),
       .answer = least_text(result, options, key, terms.exact),
       .figures = figures + terms.details,
       .pictures = [plot = search_plot(result, options, {key.axis()}, terms)] { return Pictures{plot}; },
       .story = terms.story},
      result.run, terms.request, terms.run, scenario);
}

}  // namespace windtail
