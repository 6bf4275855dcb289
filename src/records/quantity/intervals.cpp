// A distance between records that is longer than usual is a gap, unless it comes many times in a row: then
// the step has changed. Distances with no usual length are those of a logger that writes when the value
// changes.
#include "records/quantity/intervals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/calendar.hpp"
#include "records/quantity/regrid.hpp"
#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

/// Records from `first` to `last` at equal distances.
struct Run {
  std::size_t first = 0;
  std::size_t last = 0;
  std::int64_t step_s = 0;
};

struct Spacing {
  /// Long enough to be no accident.
  std::vector<Run> runs;
  /// How many distances are the rows' step, and how many are a whole number of such steps.
  std::size_t usual = 0;
  std::size_t on_grid = 0;
  std::int64_t shortest_s = INT64_MAX;
};

Spacing spacing_of(const Series& records, Quantity quantity) {
  // Where many records are missing, a few gaps of equal length in a row are no surprise.
  constexpr std::size_t kShortestRun = 4;
  constexpr std::size_t kShortestRunAmongGaps = 12;
  // In a northern winter, panels may give one record a day.
  const std::int64_t longest_step_s = quantity == Quantity::kSolar ? 3 * kHourS : kDayS;
  const std::vector<std::int64_t>& times = records.time_s;
  const std::int64_t step_s = records.step_s;
  Spacing spacing;
  std::size_t breaks = 0;
  for (std::size_t first = 0, last = 0; first + 1 < times.size(); first = last, ++breaks) {
    const std::int64_t distance_s = times[first + 1] - times[first];
    const std::int64_t own_s =
        is_about_a_step(distance_s, step_s) ? step_s : round_step_near(distance_s).value_or(distance_s);
    for (last = first + 1; last + 1 < times.size() && is_about_a_step(times[last + 1] - times[last], own_s);)
      ++last;
    const std::size_t count = last - first;
    const std::int64_t off_grid_s = std::abs((own_s + step_s / 2) % step_s - step_s / 2);
    spacing.usual += own_s == step_s ? count : 0;
    spacing.on_grid += 6 * off_grid_s <= step_s && 2 * own_s > step_s ? count : 0;
    spacing.shortest_s = std::min(spacing.shortest_s, own_s);
    if (count >= kShortestRun && (own_s == step_s || (round_step_near(own_s) && own_s <= longest_step_s)))
      spacing.runs.push_back({first, last, own_s});
  }
  if (20 * breaks > times.size() && breaks > 10)
    std::erase_if(spacing.runs, [&](const Run& run) {
      return run.step_s != step_s && run.last - run.first < kShortestRunAmongGaps;
    });
  return spacing;
}

/// The length of the interval between each record and the next, or of as much of it as a record covers.
std::vector<std::int32_t> lengths_in_runs(const std::vector<std::int64_t>& times,
                                          const std::vector<Run>& runs) {
  std::vector<std::int32_t> lengths(times.size() - 1);
  auto run = runs.begin();
  std::int64_t length_s = run->step_s;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    if (run + 1 != runs.end() && i >= (run + 1)->first) ++run;
    const std::int64_t distance_s = times[i + 1] - times[i];
    length_s = i >= run->first && i < run->last
                   ? run->step_s
                   : std::min(length_s, round_step_near(distance_s).value_or(length_s));
    lengths[i] = static_cast<std::int32_t>(length_s);
  }
  return lengths;
}

/// A value holds until the next, but not for ever: then the logger was off.
std::vector<std::int32_t> lengths_until_change(const Series& records, const IntervalRules& rules) {
  std::vector<std::int32_t> lengths(records.time_s.size() - 1);
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const bool at_rest = records.values[rules.stamps == Stamps::kEnd ? i + 1 : i] == 0;
    const std::int64_t longest_s = std::max(2 * records.step_s, rules.quantity == Quantity::kWind ? 3 * kHourS
                                                                : at_rest                         ? kDayS
                                                                          : 6 * kHourS);
    const std::int64_t distance_s = records.time_s[i + 1] - records.time_s[i];
    lengths[i] = static_cast<std::int32_t>(distance_s <= longest_s ? distance_s : records.step_s);
  }
  return lengths;
}

double factor_for(const Measure& measure, std::int64_t length_s) {
  const Unit& unit = *measure.unit;
  return unit.factor *
         (unit.per_record ? kHourS / static_cast<double>(measure.period_s.value_or(length_s)) : 1);
}

Series spread_over(const Series& records, const std::vector<std::int32_t>& lengths, const Measure& measure,
                   Stamps stamps, std::int64_t shortest_step_s) {
  StepChooser chooser;
  for (const std::int32_t length_s : lengths) chooser.add(length_s);
  Regridder grid(records, std::max(chooser.step_s(), shortest_step_s));
  const std::vector<std::int64_t>& times = records.time_s;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const bool ends = stamps == Stamps::kEnd;
    const std::int64_t length_s =
        lengths[ends ? std::max<std::size_t>(i, 1) - 1 : std::min(i, lengths.size() - 1)];
    const TimeSpan span =
        ends ? TimeSpan{std::max(times[i] - length_s, i > 0 ? times[i - 1] : INT64_MIN), times[i]}
             : TimeSpan{times[i],
                        std::min(times[i] + length_s, i + 1 < times.size() ? times[i + 1] : INT64_MAX)};
    grid.add(span, records.values[i] * factor_for(measure, length_s),
             records.direction_deg.empty() ? NAN : records.direction_deg[i]);
  }
  return grid.finish();
}

/// Amounts over a longer step should be larger. If they are not, rows may only have been left out.
void compare_amounts(const Series& records, const std::vector<Run>& runs, Log& log) {
  std::map<std::int64_t, Pair> sums;  // of the values, and their count, for each step
  for (const Run& run : runs) {
    for (std::size_t i = run.first + 1; i < run.last; ++i) {
      sums[run.step_s][0] += std::abs(records.values[i]);
      ++sums[run.step_s][1];
    }
  }
  const auto& [short_s, in_short] = *sums.begin();
  const auto& [long_s, in_long] = *sums.rbegin();
  if (long_s >= 4 * short_s && in_long[0] / in_long[1] < 1.25 * in_short[0] / in_short[1])
    log.warn(fmt::format(
        "the amounts are no larger where the step is {0} than where it is {1}, so rows may be missing there; "
        "if each is for {1}, give a --unit such as kWh/{2}min",
        length_text(long_s), length_text(short_s), short_s / 60));
}

/// Whether the values change from hour to hour, but never within one.
bool changes_only_by_the_hour(const Series& records) {
  constexpr std::size_t kFewestChanges = 12;
  std::size_t changes = 0;
  std::int64_t minute_s = 0;  // at which they change
  for (std::size_t i = 1; i < records.values.size(); ++i) {
    if (records.values[i] == records.values[i - 1] ||
        records.time_s[i] - records.time_s[i - 1] > records.step_s)
      continue;
    if (changes++ == 0) minute_s = second_of_day(records.time_s[i]) % kHourS;
    if (second_of_day(records.time_s[i]) % kHourS != minute_s) return false;
  }
  return changes >= kFewestChanges;
}

/// Each row of an hour may hold an equal share of its energy, or repeat the whole. Only a heading can tell.
void weigh_repeated_amounts(const Series& records, Measure& measure, Log& log) {
  if (!measure.unit->per_record || measure.period_s || records.step_s >= kHourS ||
      !changes_only_by_the_hour(records))
    return;
  if (has_word(records.column, " hourly ") && !has_word(records.column, " half quarter ")) {
    measure.period_s = kHourS;
    return;
  }
  log.note(
      fmt::format("the rows of each hour are equal, and each is taken as its own share; if they repeat the "
                  "hour's whole amount, give --unit {}/h",
                  measure.unit->name));
}

Series on_own_step(Series records, Measure measure, Stamps stamps, Log& log) {
  const std::int64_t step_s = records.step_s;
  weigh_repeated_amounts(records, measure, log);
  if (measure.period_s && measure.period_s != step_s)
    log.note(fmt::format("the file states that each amount is for {}, though it has one every {}",
                         length_text(*measure.period_s), length_text(step_s)));
  const double factor = factor_for(measure, step_s);
  for (double& value : records.values) value *= factor;
  if (stamps == Stamps::kEnd && step_s < kDayS) {
    for (std::int64_t& time : records.time_s) time -= step_s;
  }
  return records;
}

}  // namespace

std::string length_text(std::int64_t seconds) {
  const auto in = [&](std::int64_t unit_s) {
    return static_cast<double>(seconds) / static_cast<double>(unit_s);
  };
  return seconds < 60       ? fmt::format("{} s", seconds)
         : seconds < kHourS ? fmt::format("{:g} min", in(60))
                            : fmt::format("{:g} h", in(kHourS));
}

Series on_equal_intervals(Series records, const Measure& measure, const IntervalRules& rules, Log& log) {
  constexpr std::size_t kFewestToJudge = 8;
  const Spacing spacing = spacing_of(records, rules.quantity);
  const std::size_t distances = records.time_s.size() - 1;
  std::map<std::int64_t, std::size_t> in_runs;  // for each step
  std::size_t all_in_runs = 0;
  for (const Run& run : spacing.runs) {
    in_runs[run.step_s] += run.last - run.first;
    all_in_runs += run.last - run.first;
  }
  const bool on_change =
      !measure.unit->per_record &&
      (rules.logs_changes ? spacing.usual < distances : records.step_s < 60 && 2 * spacing.usual < distances);
  const bool off_grid = 10 * spacing.on_grid < 7 * distances && 10 * all_in_runs < 8 * distances;

  if (distances >= kFewestToJudge && records.step_s < kDayS && (on_change || off_grid)) {
    if (measure.period_s) {
      throw InputError({records.file}, records.column,
                       "its intervals come at odd times, as sessions or events do; it takes records that "
                       "follow each other");
    }
    Series series = spread_over(records, lengths_until_change(records, rules), measure, rules.stamps, 60);
    log.explain("step", length_text(series.step_s),
                "the rows come at odd times, so it is as short as they allow");
    log.note(
        fmt::format("the rows come at odd times, so each is taken to last until the next, and they are put "
                    "on steps of {}",
                    length_text(series.step_s)));
    return series;
  }
  if (in_runs.size() == 1 && in_runs.begin()->first == spacing.shortest_s &&
      spacing.shortest_s != records.step_s) {
    records.step_s = spacing.shortest_s;
    log.explain("step", length_text(records.step_s), "the rows between have no value");
    return on_own_step(std::move(records), measure, rules.stamps, log);
  }
  if (in_runs.size() == in_runs.count(records.step_s) || records.step_s > kDayS) {
    log.explain("step", length_text(records.step_s), "it is the usual distance between rows");
    return on_own_step(std::move(records), measure, rules.stamps, log);
  }
  if (measure.unit->per_record && !measure.period_s && rules.quantity == Quantity::kDemand)
    compare_amounts(records, spacing.runs, log);
  Series series =
      spread_over(records, lengths_in_runs(records.time_s, spacing.runs), measure, rules.stamps, 1);
  std::vector<std::string> steps;
  in_runs.try_emplace(records.step_s);
  for (const auto& [step_s, count] : in_runs) steps.push_back(length_text(step_s));
  log.explain("step", length_text(series.step_s), "the step changes, and this keeps the detail");
  log.note(fmt::format("the records have steps of {}, and are all put on steps of {}",
                       fmt::join(steps, " and "), length_text(series.step_s)));
  return series;
}

}  // namespace windtail::records
