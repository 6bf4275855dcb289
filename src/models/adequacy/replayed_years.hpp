// Sorts the shortfalls of a replay into its years, which begin on the anniversaries of its first day.
#pragma once

#include "models/adequacy/system.hpp"
#include "models/adequacy/year_figures.hpp"

namespace windtail::adequacy_model {

/// 8,760 h, or those of the months that are kept.
double hours_in_year(const std::vector<int>& months);

struct RecordYears {
  explicit RecordYears(const System& system);

  /// The first step of each year that has any, and one past the last step.
  std::vector<std::size_t> firsts;
  /// A year with over a tenth of its hours missing counts only toward the means.
  std::vector<bool> is_whole;
  double year_h;

  [[nodiscard]] std::size_t count() const { return is_whole.size(); }
  [[nodiscard]] bool any_is_whole() const { return std::ranges::count(is_whole, true) > 0; }
};

class YearLedger {
 public:
  explicit YearLedger(const System& system);

  /// In the order of the steps.
  void add_shortfall(std::size_t step, double shortfall_w, bool store_is_empty);

  /// Gives the causes, and the figures of a year if the records have a whole one.
  void fill(Adequacy& result) const;

 private:
  const System& system_;
  RecordYears spans_;
  std::vector<YearOutcome> years_;
  CauseCounts causes_{};
  std::size_t year_ = 0;
  std::size_t next_in_spell_ = SIZE_MAX;
  double spell_h_ = 0;
  std::int64_t last_day_s_ = INT64_MIN;
  int month_ = 0;
};

}  // namespace windtail::adequacy_model
