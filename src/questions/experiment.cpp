// `risk`: hands a model to the estimators, and puts their result in its terms.
#include "questions/experiment.hpp"
#include <algorithm>
#include "questions/options.hpp"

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

RiskResult Experiment::risk(RiskOptions options, estimate::Count counted) const {
  check(options);
  options.run.max_steps = most_steps(options.run);
  RiskResult result = estimate::risk(problem_, options, counted);
  if (!problem_.name_cause) result.lines.clear();
  std::ranges::for_each(result.lines, problem_.name_cause);
  std::ranges::stable_sort(result.lines, std::greater{},
                           [](const LineShare& line) { return line.share.value; });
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
