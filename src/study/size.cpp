// Gives the search a scenario's risk, or one of its mean powers, as its curve.
#include "windtail/size.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "estimate/risk.hpp"
#include "study/averages.hpp"
#include "study/experiment.hpp"
#include "study/search.hpp"
#include "study/series_of_runs.hpp"

namespace windtail {
namespace {

using study::Precision;

void check(const SizeOptions& options) {
  estimate::check(options.risk);
  if (!(options.from < options.to) || !std::isfinite(options.to - options.from)) {
    refuse("between", fmt::format("the range from {:g} to {:g} is empty; give its lower end first",
                                  options.from, options.to));
  }
  if (options.metric == Metric::kProbability) {
    require_between("target", options.target, 1e-25, 1);
    return;
  }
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
    const RunReport findings{.status = sizing.target_met ? Status::kConverged : Status::kTargetUnmet,
                             .warnings = sizing.run.warnings};
    sizing.run = findings;
    absorb(sizing.run, runs_.report(!stopped_));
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
    each.run = runs_.next(label);
    if (precision == Precision::kRough) {
      each.rel_error = std::max(each.rel_error, kRoughError);
      each.run.max_steps = std::min(most_steps(each.run), kRoughSteps);
    }
    if (precision == Precision::kFresh) each.run.seed ^= 0x9E3779B97F4A7C15;

    RunReport run;
    Estimate result;
    if (metric == Metric::kProbability) {
      const RiskResult risk = study::Experiment(design_(value), device_).risk(each);
      std::tie(result, run) = std::tie(risk.probability, risk.run);
    } else {
      const Averages means =
          study::averages(design_(value), {each.rel_error, each.paths, each.run}, device_, metric);
      std::tie(result, run) = std::tie(study::pick(means.means, metric), means.run);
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

}  // namespace

Sizing size(const std::function<Scenario(double)>& design, const SizeOptions& options) {
  check(options);
  for (const double end : {options.from, options.to}) study::check(design(end));
  return Sizer(design, options).run();
}

}  // namespace windtail
