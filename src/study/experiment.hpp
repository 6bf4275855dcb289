// A scenario made ready on a device. This is the one list of models.
#pragma once

#include <memory>

#include "model/site_model.hpp"
#include "study/device.hpp"
#include "windtail/risk.hpp"

namespace windtail::study {

class Experiment {
 public:
  Experiment(const Scenario& scenario, Device device);

  [[nodiscard]] RiskResult risk(const RiskOptions& options) const;
  [[nodiscard]] std::uint32_t steps_per_path() const { return sampler_->steps_per_path(); }

 private:
  /// Adds the device and the scenario's remarks.
  void sign(RunReport& report) const;

  Device device_;
  model::SiteModel model_;
  std::vector<std::string> remarks_;
  std::unique_ptr<Sampler> sampler_;
};

/// Throws the InputError that running the scenario would.
void check(const Scenario& scenario);

}  // namespace windtail::study
