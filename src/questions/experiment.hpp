// A scenario of any model, made ready on a device.
#pragma once

#include "estimate/risk.hpp"
#include "questions/adapter.hpp"
#include "questions/device.hpp"
#include "scenario/model.hpp"

namespace windtail::questions {

class Experiment {
 public:
  Experiment(const Scenario& scenario, const Device& device);

  /// `counted` are the first plain paths of this seed, if they have been run already.
  [[nodiscard]] RiskResult risk(const RiskOptions& options, estimate::Count counted = {}) const;
  /// The same without the check of a user's own importance function, for a caller that runs other methods
  /// anyway.
  [[nodiscard]] RiskResult run_method(RiskOptions options, estimate::Count counted = {}) const;

  [[nodiscard]] const estimate::Problem& problem() const { return problem_; }
  [[nodiscard]] std::uint32_t steps_per_path() const { return problem_.samplers.front()->steps_per_path(); }
  [[nodiscard]] std::uint32_t step_cost() const { return problem_.step_cost; }
  [[nodiscard]] std::uint64_t most_steps(const RunOptions& options) const {
    return windtail::most_steps(options, device_.usual_steps(step_cost()));
  }

 private:
  void check_against_guided(RiskResult& result, const RiskOptions& options) const;

  std::vector<std::string> remarks_;
  Device device_;
  estimate::Problem problem_;
};

/// Names the device in a report, and puts the remarks on it and on the scenario before its warnings.
void complete_report(RunReport& report, const Scenario& scenario, const Device& device);

}  // namespace windtail::questions
