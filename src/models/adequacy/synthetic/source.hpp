// Where a scenario's climate comes from: its stored fit, or its records.
#pragma once

#include "models/adequacy/synthetic/hourly.hpp"
#include "models/adequacy/synthetic/model.hpp"

namespace windtail::synthetic {

/// It fits again only when the records change, so the designs of a sweep share one fit.
class ClimateSource {
 public:
  /// The scenario has been checked.
  YearModel model_of(const RecordsScenario& scenario);
  /// Only its climate.
  void load(const RecordsScenario& scenario);

  // All of the last scenario.

  [[nodiscard]] const std::shared_ptr<const Climate>& climate() const { return climate_; }
  /// Null if it has only a stored fit.
  [[nodiscard]] const Hourly* records() const { return records_ ? &*records_ : nullptr; }
  [[nodiscard]] double base_w() const { return base_w_; }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  /// Those of the notes that the alignment of the same records does not have.
  [[nodiscard]] const std::vector<std::string>& own_notes() const { return own_notes_; }
  /// Adds the signs that the records were misread, and a warning if they are short.
  void warn(RunReport& run) const;

 private:
  std::optional<RecordsScenario> loaded_;
  std::optional<Hourly> records_;
  std::shared_ptr<const Climate> climate_;
  double base_w_ = 0;
  std::vector<std::string> notes_;
  std::vector<std::string> own_notes_;
  std::vector<std::string> doubts_;
};

/// With fewer years, drawing them again says too little of how they differ.
inline constexpr double kLeastYearsToRefit = 4.9;

}  // namespace windtail::synthetic
