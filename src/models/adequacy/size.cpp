// `size` on records: gives the search one figure of a method's result as its curve.
#include <fmt/format.h>
#include <map>
#include "core/require.hpp"
#include "models/adequacy/assessor.hpp"
#include "models/adequacy/figures.hpp"
#include "questions/search.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail::adequacy_model {

Sizing size_on_records(const std::function<Scenario(double)>& design, SizeOptions options) {
  require_between("target", options.target, 0, 1e18);
  options.metric = parse_metric(figure_field(options.metric).key);
  Assessor assessor(options.adequacy);
  questions::SeriesOfRuns runs(options.adequacy.run);
  std::map<double, Adequacy> results;  // the last one at each value
  const auto curve = [&](double value, questions::Precision precision) -> std::optional<Estimate> {
    if (!results.empty() && runs.cut_short()) return {};
    const std::string label = fmt::format("{}={:.6g}", options.key, value);
    AdequacyOptions each = options.adequacy;
    each.run = within(runs.next(label), fmt::to_string(value));
    if (precision == questions::Precision::kFresh) each.run.seed = questions::seed_of_round(each.run.seed, 0);
    const Scenario scenario = design(value);
    Adequacy result = assessor.assess(assessor.system(scenario), each);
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
  assessor.warn_of_records(sizing.run);
  return sizing;
}

}  // namespace windtail::adequacy_model
