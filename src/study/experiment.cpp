// Joins model, sampler, guide and estimators.
#include "study/experiment.hpp"

#include <utility>

#include "guide/site_table.hpp"

namespace windtail {
namespace study {

Experiment::Experiment(const Scenario& scenario, Device device)
    : scenario_(scenario),
      device_(std::move(device)),
      model_(std::get<SiteScenario>(scenario)),
      sampler_(device_.sampler(model_)) {}

estimate::Problem Experiment::problem() const {
  const auto solve_table = [this](double entries, const Budget& budget) {
    return guide::solve_table(model_, entries, device_.host_kernels().table, device_.threads(), budget);
  };
  return {*sampler_, solve_table, model_.event_is_impossible()};
}

RiskResult Experiment::risk(const RiskOptions& options, estimate::Count counted) const {
  RiskResult result = estimate::risk(problem(), options, counted);
  sign(result.run, scenario_, device_);
  return result;
}

void check(const Scenario& scenario) { const model::SiteModel model(std::get<SiteScenario>(scenario)); }

void sign(RunReport& report, const Scenario& scenario, const Device& device) {
  const std::vector<std::string> remarks = model::remarks(std::get<SiteScenario>(scenario));
  report.device = device.name();
  report.warnings.insert(report.warnings.begin(), remarks.begin(), remarks.end());
}

}  // namespace study

RiskResult risk(const Scenario& scenario, const RiskOptions& options) {
  return study::Experiment(scenario, study::Device(options.run)).risk(options);
}

}  // namespace windtail
