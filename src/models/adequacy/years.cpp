// The series' years are used in order, and again from the first once they run out.
#include "models/adequacy/years.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/calendar.hpp"
#include "windtail/error.hpp"

namespace windtail::adequacy_model {
namespace {

std::int64_t end_s(const Series& series) { return series.time_s.back() + series.step_s; }

std::string span_text(const Series& series) {
  return time_text(series.time_s.front()) + " to " + time_text(end_s(series));
}

}  // namespace

bool share_time(const Series& a, const Series& b) {
  const std::int64_t shared_s = std::min(end_s(a), end_s(b)) - std::max(a.time_s.front(), b.time_s.front());
  const std::int64_t shorter_s = std::min(end_s(a) - a.time_s.front(), end_s(b) - b.time_s.front());
  return shared_s > std::min(2 * kDayS, shorter_s / 100);
}

Series match_dates(const Series& series, const Series& lead) {
  Series moved{.step_s = series.step_s, .file = series.file, .column = series.column};
  const int first_year = calendar_of(series.time_s.front()).year;
  const int years = calendar_of(series.time_s.back()).year - first_year + 1;
  const int lead_year = calendar_of(lead.time_s.front()).year;
  for (std::int64_t day_s = lead.time_s.front() - second_of_day(lead.time_s.front()); day_s < end_s(lead);
       day_s += kDayS) {
    const Calendar date = calendar_of(day_s);
    std::ranges::subrange best(series.time_s.end(), series.time_s.end());
    std::int64_t best_s = 0;
    const bool leap_day = date.month == 2 && date.day == 29;
    for (int tried = 0; tried < (leap_day ? 2 : 1) * years; ++tried) {
      const auto from_s = start_of_day(first_year + (date.year - lead_year + tried) % years, date.month,
                                       date.day - tried / years);
      if (!from_s) continue;
      const std::ranges::subrange records(std::ranges::lower_bound(series.time_s, *from_s),
                                          std::ranges::lower_bound(series.time_s, *from_s + kDayS));
      if (records.size() > best.size()) std::tie(best, best_s) = std::tie(records, *from_s);
    }
    for (auto time = best.begin(); time != best.end(); ++time) {
      moved.time_s.push_back(*time - best_s + day_s);
      moved.values.push_back(series.values[static_cast<std::size_t>(time - series.time_s.begin())]);
    }
  }
  if (moved.values.empty()) {
    throw InputError(
        {series.file}, series.column,
        fmt::format(
            "does not overlap with {} of {}, not even by date: it runs from {}, and the other from {}",
            lead.column, lead.file, span_text(series), span_text(lead)));
  }
  return moved;
}

}  // namespace windtail::adequacy_model
