// `size` on records: gives the search one figure of a method's result as its curve.
#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <map>
#include "core/require.hpp"
#include "models/adequacy/assessor.hpp"
#include "models/adequacy/figures.hpp"
#include "questions/search.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail::adequacy_model {

namespace {

/// Where the curve that the search saw, times a factor, falls to the target. Between trials it is straight on
/// a log scale.
double crossing(const std::vector<SizeTrial>& trials, double factor, double target) {
  const auto meets = std::ranges::find_if(
      trials, [&](const SizeTrial& trial) { return factor * trial.metric.value <= target; });
  if (meets == trials.end()) return trials.back().value;
  if (meets == trials.begin() || meets->metric.value <= 0) return meets->value;
  const SizeTrial& fails = meets[-1];
  return std::lerp(
      fails.value, meets->value,
      std::log(factor * fails.metric.value / target) / std::log(fails.metric.value / meets->metric.value));
}

/// Other records would move the metric at the answer by some factor. The whole curve is taken to move alike.
std::optional<Pair> interval_of_records(const Sizing& sizing, const SizeOptions& options) {
  const std::optional<SyntheticDetails>& details = sizing.adequacy.value().synthetic;
  if (!details || !details->of_records) return {};
  const Estimate metric = ((*details->of_records).*figure_field(options.metric).member).value_or(Estimate{});
  if (metric.value <= 0) return {};
  return Pair{std::min(crossing(sizing.trials, metric.low / metric.value, options.target), sizing.value),
              std::max(crossing(sizing.trials, metric.high / metric.value, options.target), sizing.value)};
}

}  // namespace

Sizing size_on_records(const std::function<Scenario(double)>& design, SizeOptions options) {
  require_between("target", options.target, 0, 1e18);
  options.metric = parse_metric(figure_field(options.metric).key);
  Assessor assessor(options.adequacy, records_of(design(options.between[1])));
  questions::SeriesOfRuns runs(options.adequacy.run);
  std::map<double, Adequacy> results;  // the last one at each value
  const auto curve = [&](double value, questions::Precision precision) -> std::optional<Estimate> {
    if (!results.empty() && runs.cut_short()) return {};
    const std::string label = fmt::format("{}={:.6g}", options.key, value);
    AdequacyOptions each = options.adequacy;
    each.run = within(runs.next(label), fmt::to_string(value));
    if (precision == questions::Precision::kFresh) each.run.seed = questions::seed_of_round(each.run.seed, 0);
    if (each.method == AdequacyMethod::kSynthetic && precision != questions::Precision::kFresh)
      each.refits = 0;
    const Scenario scenario = design(value);
    Adequacy result =
        assessor.assess(scenario, each, {options.metric, precision == questions::Precision::kFresh});
    runs.record(result.run, label, precision == questions::Precision::kFresh);
    // One that was cut short is dropped, unless there is no other to report.
    if (!results.empty() && runs.cut_short() && result.run.status != Status::kConverged) return {};
    return pick(results[value] = std::move(result), options.metric);
  };
  Sizing sizing = questions::search(curve, options);
  absorb(sizing.run, runs.report(!runs.cut_short()));
  Adequacy& answer = sizing.adequacy.emplace(std::move(results.at(sizing.value)));
  sizing.run.device = assessor.device().name();
  sizing.run.seed = answer.run.seed = options.adequacy.run.seed;  // the fresh noise follows from it
  sizing.probability = pick(answer, Metric::kProbability);
  if (!answer.agrees) sizing.run.warnings.push_back(answer.run.warnings.back());
  if (sizing.target_met) sizing.records_interval = interval_of_records(sizing, options);
  assessor.warn_of_records(sizing.run);
  return sizing;
}

}  // namespace windtail::adequacy_model
