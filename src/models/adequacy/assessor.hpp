// Runs designs on records, and aligns those records only when they change.
#pragma once

#include "models/adequacy/methods.hpp"
#include "models/adequacy/synthetic/source.hpp"
#include "questions/device.hpp"
#include "windtail/size.hpp"

namespace windtail::adequacy_model {

/// Refuses any other model.
const RecordsScenario& records_of(const Scenario& scenario);

class Assessor {
 public:
  /// Checks the options.
  explicit Assessor(const AdequacyOptions& options);

  [[nodiscard]] const questions::Device& device() const { return device_; }

  /// The scenario must outlive it.
  System system(const Scenario& scenario);

  /// With the method of the options that it was made with, but with this effort and these budgets.
  Adequacy assess(const Scenario& scenario, const AdequacyOptions& options);

  /// Adds what is doubtful about all the records that system() has aligned. Call it once, for the whole job.
  void warn_of_records(RunReport& run) const;

 private:
  [[nodiscard]] Adequacy assess_records(const System& system, const AdequacyOptions& options) const;
  Adequacy assess_synthetic(const Scenario& scenario, AdequacyOptions options);
  void add_checks(Adequacy& result, const System& measured, const AdequacyOptions& options,
                  Budget& budget) const;

  questions::Device device_;
  RecordsScenario aligned_;
  synthetic::ClimateSource climate_;
  std::shared_ptr<const Timeline> timeline_;
  std::vector<std::string> doubts_;
  std::vector<std::string> cautions_;
};

Sizing size_on_records(const std::function<Scenario(double)>& design, SizeOptions options);

}  // namespace windtail::adequacy_model
