// A scenario made ready on a device.
#pragma once

#include <memory>

#include "estimate/risk.hpp"
#include "study/device.hpp"
#include "windtail/risk.hpp"

namespace windtail::study {

class Experiment {
 public:
  Experiment(const Scenario& scenario, Device device);
  Experiment(const Experiment&) = delete;
  Experiment& operator=(const Experiment&) = delete;

  /// `counted` are the first plain paths of this seed, if they have been run already.
  [[nodiscard]] RiskResult risk(RiskOptions options, estimate::Count counted = {}) const;

  /// What the estimators see. It refers to this object.
  [[nodiscard]] const estimate::Problem& problem() const { return problem_; }
  [[nodiscard]] const model::SiteModel& site() const { return std::get<model::SiteModel>(model_); }
  [[nodiscard]] const model::GridModel& grid() const { return std::get<model::GridModel>(model_); }
  [[nodiscard]] const Device& device() const { return device_; }
  [[nodiscard]] std::uint32_t steps_per_path() const { return problem_.samplers.front()->steps_per_path(); }
  /// What a step costs, where a site's costs 1.
  [[nodiscard]] std::uint32_t step_cost() const;

 private:
  std::vector<std::string> remarks_;
  Device device_;
  model::AnyModel model_;
  estimate::Problem problem_;
};

/// Throws the InputError that running the scenario would.
void check(const Scenario& scenario);

/// Refuses any other model, for a job that only a site has.
const SiteScenario& site_of(const Scenario& scenario, const std::string& job);

/// Names the device in a report, and puts the remarks on the scenario before its warnings.
void sign(RunReport& report, const Scenario& scenario, const Device& device);

}  // namespace windtail::study
