// `risk`: hands a model to the estimators, and puts their result in its terms.
#include "questions/experiment.hpp"
#include <algorithm>
#include "questions/options.hpp"

namespace windtail {

namespace questions {
namespace {

std::vector<std::string> remarks_on(const Scenario& scenario, const Device& device) {
  std::vector<std::string> remarks = adapter_of(scenario)->remarks();
  remarks.insert(remarks.begin(), device.remarks().begin(), device.remarks().end());
  return remarks;
}

void complete(RunReport& report, const std::vector<std::string>& remarks, const std::string& device) {
  report.device = device;
  report.warnings.insert(report.warnings.begin(), remarks.begin(), remarks.end());
}

}  // namespace

std::unique_ptr<Adapter> adapter_of(const Scenario& scenario) {
  return std::visit([](const auto& given) { return adapt(given); }, scenario);
}

Experiment::Experiment(const Scenario& scenario, const Device& device)
    : remarks_(remarks_on(scenario, device)),
      device_name_(device.name()),
      problem_(adapter_of(scenario)->problem(device)) {}

RiskResult Experiment::risk(RiskOptions options, estimate::Count counted) const {
  check(options);
  options.run.max_steps = most_steps(options.run, step_cost());
  RiskResult result = estimate::risk(problem_, options, counted);
  if (!problem_.name_cause) result.lines.clear();
  std::ranges::for_each(result.lines, problem_.name_cause);
  std::ranges::stable_sort(result.lines, std::greater{},
                           [](const LineShare& line) { return line.share.value; });
  complete(result.run, remarks_, device_name_);
  return result;
}

void complete_report(RunReport& report, const Scenario& scenario, const Device& device) {
  complete(report, remarks_on(scenario, device), device.name());
}

}  // namespace questions

RiskResult risk(const Scenario& scenario, const RiskOptions& options) {
  return questions::Experiment(scenario, questions::Device(options.run)).risk(options);
}

}  // namespace windtail
