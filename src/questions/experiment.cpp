// `risk`: hands a model to the estimators, and puts their result in its terms.
#include "questions/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/statistics.hpp"
#include "estimate/importance.hpp"
#include "questions/options.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail {

namespace questions {
namespace {

void complete(RunReport& report, const std::vector<std::string>& remarks, const Device& device) {
  report.warnings.insert(report.warnings.begin(), remarks.begin(), remarks.end());
  device.sign(report);
}

}  // namespace

std::unique_ptr<Adapter> adapter_of(const Scenario& scenario) {
  return std::visit([](const auto& given) { return adapt(given); }, scenario);
}

Experiment::Experiment(const Scenario& scenario, const Device& device)
    : remarks_(adapter_of(scenario)->remarks()),
      device_(device),
      problem_(adapter_of(scenario)->problem(device)) {}

RiskResult Experiment::risk(const RiskOptions& options, estimate::Count counted) const {
  RiskResult result = run_method(options, counted);
  if (options.splitting.importance.kind == ImportanceKind::kGrid && result.run.status == Status::kConverged)
    check_against_guided(result, options);
  return result;
}

/// A function that leads away from the likeliest way into the event is still unbiased, but only through
/// replicas so rare that a run may have none. Its value is then too low, and its own error bar cannot show
/// that.
void Experiment::check_against_guided(RiskResult& result, const RiskOptions& options) const {
  RiskOptions rough{.method = Method::kGuided, .rel_error = 0.1, .run = options.run};
  rough.run.seed = seed_of_round(options.run.seed, 0);
  rough.run.max_steps =
      most_steps(options.run) - std::min(result.run.path_steps, most_steps(options.run) - 1);
  if (options.run.max_seconds)
    rough.run.max_seconds = std::max(*options.run.max_seconds - result.run.seconds, 1e-9);
  const RiskResult other = run_method(rough);
  result.run.path_steps += other.run.path_steps;
  result.run.seconds += other.run.seconds;
  result.set_up.path_steps += other.run.path_steps;
  result.set_up.seconds += other.run.seconds;
  if (other.run.status != Status::kConverged || !is_clearly_below(result.probability, other.probability))
    return;
  result.run.status = Status::kUntrusted;
  result.run.warnings.push_back(
      fmt::format("the error bar cannot be trusted: guided finds {:.3g}, so this importance function misses "
                  "a likely way into the event",
                  other.probability.value));
}

RiskResult Experiment::run_method(RiskOptions options, estimate::Count counted) const {
  check(options);
  estimate::check(options.splitting.importance, problem_);
  if (options.method == Method::kAuto && estimate::is_given(options.splitting)) options.method = Method::kFns;
  options.run.max_steps = most_steps(options.run);
  RiskResult result = estimate::risk(problem_, options, counted);
  if (!problem_.name_cause) result.lines.clear();
  std::ranges::for_each(result.lines, problem_.name_cause);
  std::ranges::stable_sort(result.lines, std::greater{},
                           [](const LineShare& line) { return line.share.value; });
  const RunReport& input = problem_.of_input;
  result.run.warnings.insert(result.run.warnings.begin(), input.warnings.begin(), input.warnings.end());
  result.run.status = std::max(result.run.status, input.status);
  complete(result.run, remarks_, device_);
  return result;
}

void complete_report(RunReport& report, const Scenario& scenario, const Device& device) {
  complete(report, adapter_of(scenario)->remarks(), device);
}

}  // namespace questions

RiskResult risk(const Scenario& scenario, const RiskOptions& options) {
  const questions::Device device(options.run, {questions::adapter_of(scenario)->usual_work(options)});
  return questions::Experiment(scenario, device).risk(options);
}

}  // namespace windtail
