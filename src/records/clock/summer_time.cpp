// The tz database says when a zone's clocks change. The records around each change then speak for that zone,
// if they skip or repeat the hour, or against it, if they run through an hour that did not exist.
#include "records/clock/summer_time.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/calendar.hpp"
#include "records/clock/order.hpp"

namespace windtail::records {
namespace {

/// Between them they have the changes of most people. Any other zone must show a repeated hour, since a
/// hundred zones would explain some ordinary gap.
constexpr std::array kUsualZones{"Europe/Berlin",    "Europe/London",    "Europe/Helsinki",
                                 "America/New_York", "Australia/Sydney", "Pacific/Auckland"};

enum class Verdict { kAgainst, kSilent, kSkipped, kProved };

/// Tells the two passes through a repeated hour apart. They may follow each other, or be sorted into pairs.
class RepeatedHour {
 public:
  /// Call it for each record of that hour, in order.
  bool is_second_pass(std::int64_t time_s) {
    went_back_ = went_back_ || time_s < latest_s_;
    const bool again = went_back_ || time_s == latest_s_;
    latest_s_ = std::max(latest_s_, time_s);
    return again;
  }

 private:
  std::int64_t latest_s_ = INT64_MIN;
  bool went_back_ = false;
};

/// Looks at the records around a change of the clocks.
class ChangeChecker {
 public:
  ChangeChecker(const Series& series, const WallClock& clock)
      : series_(series), times_(series.time_s), clock_(clock) {}

  /// The change where the records show it, and what they say of it.
  std::pair<Changeover, Verdict> hear(Changeover change) {
    const Verdict on_time = verdict(change);
    if (on_time > Verdict::kSilent || !clock_.counts_elapsed_time) return {change, on_time};
    Changeover late = change;
    late.wall_s += kDayS - second_of_day(change.wall_s) - change.jump_s();
    return verdict(late) > Verdict::kSilent ? std::pair(late, verdict(late)) : std::pair(change, on_time);
  }

  /// The stamps that spring skips. If stamps end their intervals, that of the change itself still exists.
  [[nodiscard]] TimeSpan skipped(const Changeover& change) const {
    const std::int64_t end_s = change.wall_s + change.jump_s();
    const auto value_at = [&](std::int64_t time_s) {
      const std::size_t i = first_from(time_s);
      return i < times_.size() && times_[i] == time_s ? series_.values[i] : NAN;
    };
    const std::int64_t lag_s = !std::isnan(value_at(change.wall_s)) && std::isnan(value_at(end_s)) ? 1 : 0;
    return {change.wall_s + lag_s, end_s + lag_s};
  }

 private:
  /// By bisection, which a repeated hour elsewhere does not mislead.
  [[nodiscard]] std::size_t first_from(std::int64_t time_s) const {
    std::size_t low = 0;
    for (std::size_t high = times_.size(); low < high;) {
      const std::size_t middle = (low + high) / 2;
      if (times_[middle] < time_s) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  Verdict verdict(const Changeover& change) {
    const auto [known, is_new] = verdicts_.try_emplace({change.wall_s, change.jump_s()});
    if (is_new) known->second = change.jump_s() > 0 ? in_spring(change) : in_autumn(change);
    if (is_new && known->second == Verdict::kSilent && clock_.is_sunlight)
      known->second = by_daylight(change);
    return known->second;
  }

  [[nodiscard]] Verdict in_spring(const Changeover& change) const {
    const TimeSpan hour = skipped(change);
    const std::size_t first = first_from(hour.first_s);
    const std::size_t after = std::max(first, first_from(hour.end_s));
    const auto inside = std::span(series_.values).subspan(first, after - first);
    // Some meters fill the hour with zeros, but so does a meter at rest.
    if (std::ranges::any_of(inside, [](double value) { return std::abs(value) > 0; }))
      return Verdict::kAgainst;
    if (first == 0 || after == times_.size() || std::ranges::count(inside, 0) > 0) return Verdict::kSilent;
    if (!inside.empty() && std::isnan(series_.values[first - 1] + series_.values[after]))
      return Verdict::kSilent;
    const std::int64_t step_s = times_[after] - times_[first - 1] - change.jump_s();
    const auto is_step = [&](std::int64_t usual_s) {
      return usual_s <= kHourS && is_about_a_step(step_s, usual_s);
    };
    const bool fits =
        is_step(series_.step_s) || (first > 1 && is_step(times_[first - 1] - times_[first - 2]));
    return fits ? Verdict::kSkipped : Verdict::kSilent;
  }

  [[nodiscard]] Verdict in_autumn(const Changeover& change) const {
    const std::int64_t first_s = change.wall_s + change.jump_s();
    RepeatedHour hour;
    std::array<std::size_t, 2> passes{};
    for (std::size_t i = first_from(first_s - 2 * kHourS);
         i < times_.size() && times_[i] <= change.wall_s + 2 * kHourS; ++i) {
      if (times_[i] >= first_s && times_[i] <= change.wall_s) {
        ++passes.at(hour.is_second_pass(times_[i]) ? 1 : 0);
      } else if (i > 0 && times_[i] <= times_[i - 1]) {
        return Verdict::kSilent;  // other hours repeat too
      }
    }
    return passes[1] > 0 && 2 * passes[1] >= passes[0] ? Verdict::kProved : Verdict::kSilent;
  }

  /// The middle between the first and the last light of these days, in seconds after the change's time of
  /// day.
  [[nodiscard]] std::optional<std::int64_t> midday_s(std::int64_t first_s, int days) const {
    constexpr std::size_t kFewestDays = 3;
    std::vector<std::int64_t> middles;
    for (std::int64_t day_s = first_s; day_s < first_s + days * kDayS; day_s += kDayS) {
      std::size_t dawn = first_from(day_s);
      std::size_t end = first_from(day_s + kDayS);
      while (dawn < end && !(std::abs(series_.values[dawn]) > 0)) ++dawn;
      while (dawn < end && !(std::abs(series_.values[end - 1]) > 0)) --end;
      if (dawn < end) middles.push_back((times_[dawn] + times_[end - 1]) / 2 - day_s);
    }
    if (middles.size() < kFewestDays) return {};
    std::ranges::sort(middles);
    return middles[middles.size() / 2];
  }

  [[nodiscard]] Verdict by_daylight(const Changeover& change) const {
    constexpr int kDays = 7;
    constexpr std::int64_t kScatterS = 20 * std::int64_t{60};
    if (first_from(change.wall_s - kHourS) != first_from(change.wall_s + kHourS)) return Verdict::kSilent;
    const std::optional<std::int64_t> before_s = midday_s(change.wall_s - kDays * kDayS, kDays);
    const std::optional<std::int64_t> after_s = midday_s(change.wall_s, kDays);
    if (!before_s || !after_s) return Verdict::kSilent;
    if (std::abs(*after_s - *before_s - change.jump_s()) <= kScatterS) return Verdict::kProved;
    return std::abs(*after_s - *before_s) <= kScatterS ? Verdict::kAgainst : Verdict::kSilent;
  }

  const Series& series_;
  const std::vector<std::int64_t>& times_;
  WallClock clock_;
  std::map<std::pair<std::int64_t, int>, Verdict> verdicts_;
};

/// What in the records could be a change of the clocks.
struct Irregularities {
  std::size_t repeats = 0;
  std::size_t missing_hours = 0;
  std::size_t nights = 0;
};

Irregularities oddities_of(const Series& series) {
  Irregularities found;
  const std::vector<std::int64_t>& times = series.time_s;
  for (std::size_t i = 1, valued = 0; i < times.size(); ++i) {
    found.repeats += times[i] <= times[i - 1] ? 1U : 0U;
    if (std::isnan(series.values[i])) continue;
    const std::int64_t apart_s = times[i] - times[std::exchange(valued, i)];
    if (apart_s <= kHourS) continue;
    found.missing_hours +=
        apart_s <= 2 * kHourS + series.step_s / 10 && 2 * apart_s > 3 * series.step_s ? 1U : 0U;
    found.nights += apart_s > 4 * kHourS ? 1U : 0U;
  }
  return found;
}

/// How many of a zone's changes got each verdict.
struct VerdictCounts {
  int against = 0;
  int skipped = 0;
  int proved = 0;

  [[nodiscard]] int score() const { return skipped + proved - against; }
};

std::vector<Changeover> changeovers_in(const Zone& zone, const Series& series) {
  const auto [first_s, last_s] = std::ranges::minmax(series.time_s);
  return zone.changeovers(first_s - kDayS, last_s + kDayS);
}

}  // namespace

std::optional<Zone> find_summer_time(const Series& series, const WallClock& clock, Log& log) {
  const Irregularities odd = oddities_of(series);
  if (odd.repeats + odd.missing_hours + (clock.is_sunlight ? odd.nights : 0) == 0) return {};
  ChangeChecker checker(series, clock);
  const auto [first_s, last_s] = std::ranges::minmax(series.time_s);
  std::optional<Zone> best;
  VerdictCounts best_testimony;
  const auto consider = [&, first_s = first_s, last_s = last_s](const Zone& zone, int least_proved) {
    VerdictCounts verdicts;
    for (const Changeover& change : zone.changeovers(first_s - kDayS, last_s + kDayS)) {
      const Verdict verdict =
          std::abs(change.jump_s()) == kHourS ? checker.hear(change).second : Verdict::kSilent;
      verdicts.against += verdict == Verdict::kAgainst ? 1 : 0;
      verdicts.skipped += verdict == Verdict::kSkipped ? 1 : 0;
      verdicts.proved += verdict == Verdict::kProved ? 1 : 0;
    }
    if (verdicts.proved < least_proved || verdicts.score() <= best_testimony.score()) return;
    best = zone;
    best_testimony = verdicts;
  };
  for (const char* name : kUsualZones) {
    if (const std::optional<Zone> zone = Zone::named(name)) consider(*zone, 0);
  }
  if (odd.repeats > 0 && best_testimony.proved == 0) {
    for (const Zone& zone : Zone::all()) consider(zone, 1);
  }

  // One skipped hour proves little in records that lack many.
  constexpr std::int64_t kHoursPerRareGap = 200;
  const auto other_gaps = static_cast<std::int64_t>(odd.missing_hours) - best_testimony.skipped;
  if (best && best_testimony.proved == 0 && best_testimony.skipped == 1 && other_gaps > 2 &&
      other_gaps * kHoursPerRareGap * kHourS > last_s - first_s) {
    log.warn(fmt::format(
        "an hour is missing where summer time begins in {}, but so are {} others; --time-zone says "
        "whether the clock keeps summer time, as a place, or not, as an offset such as UTC+1",
        best->name(), other_gaps));
    return {};
  }
  return best;
}

void undo_summer_time(Series& series, const Zone& zone, const WallClock& clock, Log& log) {
  std::vector<std::int64_t>& times = series.time_s;
  struct Change {
    Changeover when;
    /// The stamps that are skipped, or that may be on either side.
    TimeSpan unclear;
    RepeatedHour repeated;
  };
  std::vector<Change> changes;
  ChangeChecker checker(series, clock);
  for (const Changeover& listed : changeovers_in(zone, series)) {
    const Changeover when = checker.hear(listed).first;
    changes.push_back({when, when.jump_s() > 0 ? checker.skipped(when)
                                               : TimeSpan{when.wall_s + when.jump_s(), when.wall_s + 1}});
  }
  const int standard_s = zone.standard_offset_s(times.front());
  const int first_offset_s = changes.empty() ? zone.offset_s(times.front()) : changes.front().when.before_s;

  std::size_t impossible = 0;
  keep_if(series, [&](std::size_t i) {
    const std::int64_t wall_s = times[i];
    const auto next = std::ranges::upper_bound(changes, wall_s, {},
                                               [](const Change& each) { return each.unclear.first_s; });
    int offset_s = next == changes.begin() ? first_offset_s : (next - 1)->when.after_s;
    if (next != changes.begin() && wall_s < (next - 1)->unclear.end_s) {
      Change& change = *(next - 1);
      if (change.when.jump_s() > 0) {
        impossible += std::abs(series.values[i]) > 0 ? 1U : 0U;
        return false;
      }
      // The stamp of the change itself is before it only if it ends an interval, and so comes again.
      const bool comes_again = i + 1 < times.size() && times[i + 1] <= wall_s;
      if (!change.repeated.is_second_pass(wall_s) && (wall_s < change.when.wall_s || comes_again))
        offset_s = change.when.before_s;
    }
    times[i] += standard_s - offset_s;
    if (offset_s != standard_s) {
      if (series.summers.empty() || times[i] - series.summers.back().end_s > 30 * kDayS)
        series.summers.push_back({times[i], times[i]});
      series.summers.back().end_s = std::max(series.summers.back().end_s, times[i] + series.step_s);
    }
    return true;
  });
  if (impossible > 0) {
    log.warn(fmt::format(
        "left out {} records of an hour that the clocks of {} skip; if the file keeps no summer time, "
        "give --time-zone {}",
        impossible, zone.name(), offset_text(standard_s)));
  }
}

}  // namespace windtail::records
