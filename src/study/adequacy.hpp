// Runs designs on records, and aligns those records only when they change.
#pragma once

#include "adequacy/methods.hpp"
#include "study/device.hpp"

namespace windtail::study {

/// Refuses any other model.
const RecordsScenario& records_of(const Scenario& scenario);

class Assessor {
 public:
  /// Checks the options.
  explicit Assessor(const AdequacyOptions& options);

  [[nodiscard]] const Device& device() const { return device_; }

  /// The scenario must outlive it.
  recorded::System system(const Scenario& scenario);

  /// With the method of the options that it was made with, but with this effort and these budgets.
  [[nodiscard]] Adequacy assess(const recorded::System& system, const AdequacyOptions& options) const;

  /// Adds what is doubtful about all the records that system() has aligned. Call it once, for the whole job.
  void warn_of_records(RunReport& run) const;

 private:
  Device device_;
  RecordsScenario aligned_;
  std::shared_ptr<const recorded::Timeline> timeline_;
  std::vector<std::string> doubts_;
  std::vector<std::string> cautions_;
};

}  // namespace windtail::study
