// Puts records in order of time, with one for each time.
#pragma once

#include "records/log.hpp"

namespace windtail::records {

/// Keeps the records for which keep(i) holds, and returns how many went. It is asked in order, before record
/// i or any later one is overwritten.
template <class Keep>
std::size_t keep_if(Series& series, Keep keep) {
  const bool directed = !series.direction_deg.empty();
  const std::size_t count = series.time_s.size();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (!keep(i)) continue;
    if (kept++ == i) continue;
    series.time_s[kept - 1] = series.time_s[i];
    series.values[kept - 1] = series.values[i];
    if (directed) series.direction_deg[kept - 1] = series.direction_deg[i];
  }
  series.time_s.resize(kept);
  series.values.resize(kept);
  series.direction_deg.resize(directed ? kept : 0);
  return count - kept;
}

/// The usual distance between records, made round if a logger's clock jitters. 0 if there is none.
std::int64_t find_step(const std::vector<std::int64_t>& times);

/// Turns newest-first records round, and sorts those in no order at all. A repeated hour stays as it is.
void put_oldest_first(Series& series);

/// A typical year takes each month from another year. If the series is one, it is put in a nominal year.
/// With `ends`, a stamp at midnight belongs to the day before.
bool join_typical_year(Series& series, bool ends, Log& log);

/// Adds the records of `part` after those of `whole`.
void append(Series& whole, const Series& part);

/// Sorts by time, and keeps one record of each time. It refuses records that interleave several series, and
/// offers the `choices` of Labels.
void sort_and_merge(Series& series, const std::string& choices, Log& log);

/// Shifts the clock, and keeps the days and months that the options ask for.
void keep_chosen_days(Series& series, const ReadOptions& options);

/// Fills in all but the columns.
TimeInfo describe_times(const Series& series);

}  // namespace windtail::records
