// Gives the search its curve: a scenario's risk, one of its mean powers, or a figure of its records.
#include "windtail/size.hpp"

#include <fmt/format.h>

#include <map>

#include "core/require.hpp"
#include "estimate/risk.hpp"
#include "study/adequacy.hpp"
#include "study/averages.hpp"
#include "study/experiment.hpp"
#include "study/metrics.hpp"
#include "study/search.hpp"
#include "study/series_of_runs.hpp"

namespace windtail {
namespace {

using study::Precision;

void check(const SizeOptions& options) {
  estimate::check(options.risk);
  if (options.metric == Metric::kProbability) {
    require_between("target", options.target, 1e-25, 1);
    return;
  }
  study::mean_field(options.metric);
  require_positive("target", options.target, 1e13);
  if (options.risk.replicas ||
      (options.risk.method != Method::kAuto && options.risk.method != Method::kCmc)) {
    refuse("metric",
           "a mean power comes from plain paths, so it takes neither --replicas nor another method");
  }
}

class Sizer {
 public:
  Sizer(const std::function<Scenario(double)>& design, const SizeOptions& options)
      : design_(design), options_(options), device_(options.risk.run), runs_(options.risk.run) {}

  Sizing run() {
    Sizing sizing = study::search(std::bind_front(&Sizer::metric_at, this), options_);
    sizing.probability = sizing.metric;
    if (options_.metric != Metric::kProbability) {
      sizing.probability = estimate(sizing.value, Precision::kFresh, Metric::kProbability);
    }
    absorb(sizing.run, runs_.report(!stopped_));
    sizing.run.seed = options_.risk.run.seed;
    study::sign(sizing.run, design_(sizing.value), device_);
    return sizing;
  }

 private:
  std::optional<Estimate> metric_at(double value, Precision precision) {
    const Estimate metric = estimate(value, precision, options_.metric);
    stopped_ = runs_.cut_short();
    // One that was cut short is dropped, unless there is no other to report.
    const bool first = looks_++ == 0;
    return stopped_ && !first ? std::nullopt : std::optional(metric);
  }

  Estimate estimate(double value, Precision precision, Metric metric) {
    constexpr double kRoughError = 0.15;
    constexpr std::uint64_t kRoughSteps = 1'000'000'000;
    const std::string label = fmt::format("{}={:.6g}", options_.key, value);
    RiskOptions each = options_.risk;
    each.run = within(runs_.next(label), fmt::to_string(value));
    if (precision == Precision::kRough) {
      each.rel_error = std::max(each.rel_error, kRoughError);
      each.run.max_steps = std::min(most_steps(each.run), kRoughSteps);
    }
    if (precision == Precision::kFresh) each.run.seed = study::seed_of_round(each.run.seed, 0);

    RunReport run;
    Estimate result;
    if (metric == Metric::kProbability) {
      const RiskResult risk = study::Experiment(design_(value), device_).risk(each);
      std::tie(result, run) = std::tie(risk.probability, risk.run);
    } else {
      const Averages means =
          study::averages(design_(value), {each.rel_error, each.paths, each.run}, device_, metric);
      std::tie(result, run) = std::tie(means.means.*study::mean_field(metric).member, means.run);
    }
    // A doubtful estimate far from the target does not touch the answer.
    const bool near =
        result.value > options_.target / 100 || (result.value == 0 && precision == Precision::kFresh);
    runs_.record(run, label, precision != Precision::kRough && metric == options_.metric && near);
    return result;
  }

  const std::function<Scenario(double)>& design_;
  const SizeOptions& options_;
  study::Device device_;
  study::SeriesOfRuns runs_;
  int looks_ = 0;
  bool stopped_ = false;
};

Sizing size_on_records(const std::function<Scenario(double)>& design, SizeOptions options) {
  require_between("target", options.target, 0, 1e18);
  options.metric = parse_metric(study::figure_field(options.metric).key);
  study::Assessor assessor(options.adequacy);
  study::SeriesOfRuns runs(options.adequacy.run);
  std::map<double, Adequacy> results;  // the last one at each value
  const auto curve = [&](double value, Precision precision) -> std::optional<Estimate> {
    if (!results.empty() && runs.cut_short()) return {};
    const std::string label = fmt::format("{}={:.6g}", options.key, value);
    AdequacyOptions each = options.adequacy;
    each.run = within(runs.next(label), fmt::to_string(value));
    if (precision == Precision::kFresh) each.run.seed = study::seed_of_round(each.run.seed, 0);
    const Scenario scenario = design(value);
    Adequacy result = assessor.assess(assessor.system(scenario), each);
    runs.record(result.run, label, precision == Precision::kFresh);
    // One that was cut short is dropped, unless there is no other to report.
    if (!results.empty() && runs.cut_short() && result.run.status != Status::kConverged) return {};
    return study::pick(results[value] = std::move(result), options.metric);
  };
  Sizing sizing = study::search(curve, options);
  absorb(sizing.run, runs.report(!runs.cut_short()));
  Adequacy& answer = sizing.adequacy.emplace(std::move(results.at(sizing.value)));
  sizing.run.device = assessor.device().name();
  sizing.run.seed = answer.run.seed = options.adequacy.run.seed;  // the fresh noise follows from it
  sizing.probability = study::pick(answer, Metric::kProbability);
  if (!answer.agrees) sizing.run.warnings.push_back(answer.run.warnings.back());
  assessor.warn_of_records(sizing.run);
  return sizing;
}

}  // namespace

Sizing size(const std::function<Scenario(double)>& design, const SizeOptions& options) {
  if (!(options.between[0] < options.between[1]) || !std::isfinite(options.between[1] - options.between[0])) {
    refuse("between", fmt::format("the range from {:g} to {:g} is empty; give its lower end first",
                                  options.between[0], options.between[1]));
  }
  for (const double end : options.between) study::check(design(end));
  if (std::holds_alternative<RecordsScenario>(design(options.between[0])))
    return size_on_records(design, options);
  check(options);
  return Sizer(design, options).run();
}

}  // namespace windtail
