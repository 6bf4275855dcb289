// A scenario made ready on a device. This is the one list of models.
#pragma once

#include <memory>

#include "estimate/risk.hpp"
#include "model/site_model.hpp"
#include "study/device.hpp"
#include "windtail/risk.hpp"

namespace windtail::study {

class Experiment {
 public:
  Experiment(const Scenario& scenario, Device device);

  /// `counted` are the first plain paths of this seed, if they have been run already.
  [[nodiscard]] RiskResult risk(const RiskOptions& options, estimate::Count counted = {}) const;

  /// What the estimators see. It refers to this object.
  [[nodiscard]] estimate::Problem problem() const;
  [[nodiscard]] const model::SiteModel& model() const { return model_; }
  [[nodiscard]] const Device& device() const { return device_; }
  [[nodiscard]] std::uint32_t steps_per_path() const { return sampler_->steps_per_path(); }

 private:
  Scenario scenario_;
  Device device_;
  model::SiteModel model_;
  std::unique_ptr<Sampler> sampler_;
};

/// Throws the InputError that running the scenario would.
void check(const Scenario& scenario);

/// Names the device in a report, and puts the remarks on the scenario before its warnings.
void sign(RunReport& report, const Scenario& scenario, const Device& device);

}  // namespace windtail::study
