// Joins model, sampler and estimators.
#include "study/experiment.hpp"

#include <utility>

#include "estimate/risk.hpp"

namespace windtail {
namespace study {

Experiment::Experiment(const Scenario& scenario, Device device)
    : device_(std::move(device)),
      model_(std::get<SiteScenario>(scenario)),
      remarks_(model::remarks(std::get<SiteScenario>(scenario))),
      sampler_(device_.sampler(model_)) {}

RiskResult Experiment::risk(const RiskOptions& options) const {
  RiskResult result = estimate::risk({*sampler_, model_.event_is_impossible()}, options);
  sign(result.run);
  return result;
}

void Experiment::sign(RunReport& report) const {
  report.device = device_.name();
  report.warnings.insert(report.warnings.begin(), remarks_.begin(), remarks_.end());
}

void check(const Scenario& scenario) { const model::SiteModel model(std::get<SiteScenario>(scenario)); }

}  // namespace study

RiskResult risk(const Scenario& scenario, const RiskOptions& options) {
  return study::Experiment(scenario, study::Device(options.run)).risk(options);
}

}  // namespace windtail
