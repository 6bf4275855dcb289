// A record lasts until the next, so that a clock that jitters leaves no holes.
#include "models/adequacy/cursor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/contract.hpp"

namespace windtail::adequacy_model {

Cursor::Cursor(const Series& series, std::int64_t shift_s, std::int64_t longest_filled_s,
               std::function<double(double)> power_w)
    : series_(series), shift_s_(shift_s), longest_filled_s_(longest_filled_s), power_w_(std::move(power_w)) {
  WINDTAIL_EXPECT(!series.values.empty() && series.values.size() == series.time_s.size());
  WINDTAIL_EXPECT(series.step_s > 0 && std::ranges::is_sorted(series.time_s));
}

double Cursor::mean(std::int64_t from_s, std::int64_t span_s) {
  WINDTAIL_EXPECT(span_s > 0);
  const std::vector<std::int64_t>& times = series_.time_s;
  const std::int64_t step_s = series_.step_s;
  const std::int64_t first_s = from_s - shift_s_;
  double mean = 0;
  for (std::int64_t now_s = first_s, until_s = 0; now_s < first_s + span_s; now_s = until_s) {
    while (record_ + 1 < times.size() && times[record_ + 1] <= now_s) ++record_;
    const std::int64_t apart_s = record_ + 1 < times.size() ? times[record_ + 1] - times[record_] : step_s;
    const bool gap = 2 * apart_s >= 3 * step_s;
    const std::int64_t missing = gap ? (now_s - times[record_]) / step_s : 0;  // its place in the gap, from 1
    until_s = std::min(first_s + span_s,
                       times[record_] + (gap ? std::min(apart_s, (missing + 1) * step_s) : apart_s));
    if (now_s < times[record_] || until_s <= now_s || (missing > 0 && apart_s - step_s > longest_filled_s_))
      return NAN;
    double value = series_.values[record_];
    if (missing > 0) {
      value = std::lerp(value, series_.values[record_ + 1],
                        static_cast<double>(missing * step_s) / static_cast<double>(apart_s));
      filled_s_ += until_s - now_s;
    }
    // A running mean, which is exact where one record fills the span.
    mean += ((power_w_ ? power_w_(value) : value) - mean) *
            (static_cast<double>(until_s - now_s) / static_cast<double>(until_s - first_s));
  }
  return mean;
}

}  // namespace windtail::adequacy_model
