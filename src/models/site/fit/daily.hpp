// What the fits of demand and solar share: the parts of the day, and a map from a normal to a measured law.
#pragma once

#include <functional>

#include "models/site/fit/report.hpp"

namespace windtail::fit {

class DayParts {
 public:
  /// Half hours if the records are that fine and there are enough days, else hours or the records' own step.
  /// Refuses records that leave a part of the day nearly empty.
  explicit DayParts(const Series& series);

  [[nodiscard]] std::size_t count() const { return count_; }
  /// The part in which a record lies.
  [[nodiscard]] std::size_t of(std::size_t record) const;

  /// Of values that belong to the series' records, in each part.
  [[nodiscard]] std::vector<Moments> moments(std::span<const double> values) const;

 private:
  const Series& series_;
  std::size_t count_;
};

/// Pairs of a normal quantile and the values' own, as far out as about five values lie beyond. NaN is left
/// out.
std::vector<Pair> normal_map(std::vector<double> values);

/// A model's power in a part of the day, given its standard normal.
using DailyPower = std::function<double(std::size_t part, double z)>;

/// The model's autocorrelation, once each part's mean is taken out.
Persistence daily_persistence(const DayParts& parts, const DailyPower& power);

/// Appends the law of the values beside the model's, and the autocorrelation of their departure from the
/// daily mean.
void check_daily(const Series& series, const char* unit, const DayParts& parts, const DailyPower& power,
                 double rate_per_h, FitReport& report);

/// Each value less the mean of its part of the day.
std::vector<double> departures(const Series& series, const DayParts& parts);

}  // namespace windtail::fit
