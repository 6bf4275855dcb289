// Whoever gives a shift has lined the clocks up already. So with one, nothing is inferred that would move the
// times a second time.
#include "records/clock/standard_time.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "records/clock/summer_time.hpp"

namespace windtail::records {
namespace {

/// What in the stamps themselves shows that they are ends.
std::optional<std::string> signs_of_ends(const Series& series, const Timing& timing,
                                         std::optional<Quantity> quantity) {
  if (!timing.free_clock || timing.counts_from_one() || timing.has_ranges || series.step_s >= kDayS)
    return {};
  if (names_an_end(timing.time_heading)) return "its heading says so";
  const std::int64_t first_s = second_of_day(series.time_s.front());
  if (timing.has_24_00 && first_s != 0) return "the days end at 24:00";
  // A speed or a reading is often that of a moment, but a day of meter records starts with its first
  // interval.
  const bool whole_days = first_s == series.step_s && second_of_day(series.time_s.back()) == 0;
  if (whole_days && quantity != Quantity::kWind) return "they run from one step after midnight to midnight";
  return {};
}

/// How far the stamps lie into their intervals, if they are all in the middle, or the publisher has them
/// within.
std::int64_t lag_within_interval_s(const Series& series, const Timing& timing,
                                   std::optional<Quantity> quantity) {
  const std::int64_t step_s = series.step_s;
  const std::int64_t lag_s = second_of_day(series.time_s.front()) % step_s;
  if ((step_s != kHourS && 2 * step_s != kHourS) || timing.has_ranges) return 0;
  // In UTC, the whole hours of India or Adelaide fall on the half hour.
  const bool in_utc =
      timing.least_offset_s == 0 || (timing.stated_zone && timing.stated_zone->zone == Zone(0));
  if (!timing.stamps_within_hour && (2 * lag_s != step_s || (in_utc && quantity == Quantity::kDemand)))
    return 0;
  const auto has_lag = [&](std::int64_t time_s) { return second_of_day(time_s) % step_s == lag_s; };
  return std::ranges::all_of(series.time_s, has_lag) ? lag_s : 0;
}

void move_times(Series& series, std::int64_t by_s) {
  if (by_s == 0) return;
  for (std::int64_t& time : series.time_s) time += by_s;
  for (TimeSpan& summer : series.summers) summer = {summer.first_s + by_s, summer.end_s + by_s};
}

/// For stamps without an offset. Returns the zone that they are known to be in.
std::optional<Zone> leave_wall_clock(Series& series, const Timing& timing, std::optional<Quantity> quantity,
                                     const std::optional<Zone>& given, bool shifted, Log& log) {
  const std::optional<StatedZone> stated = shifted && !given ? std::nullopt : timing.stated_zone;
  const bool trusted = stated && (stated->is_certain || !stated->zone.is_fixed() || !given);
  const std::optional<Zone> zone = trusted ? stated->zone : given;
  if (zone) log.explain("clock", zone->name(), trusted ? stated->reason : "given by --time-zone");
  series.offset_is_inferred = trusted && !given;
  // Made-up dates have no summer, and days are whole on any clock.
  if (timing.form != DateForm::kDated || !timing.free_clock || series.step_s >= kDayS) return zone;

  const WallClock clock{timing.hours.is_used() || timing.periods.is_used() || timing.has_25_00,
                        quantity == Quantity::kSolar};
  if (zone && !zone->is_fixed()) {
    undo_summer_time(series, *zone, clock, log);
    if (!series.summers.empty())
      log.note(fmt::format("times are put on the standard time of {}", zone->name()));
  } else if (series.step_s <= kHourS && !given && !(stated && stated->is_certain)) {
    const std::optional<Zone> found = find_summer_time(series, clock, log);
    if (!found) return zone;
    undo_summer_time(series, *found, clock, log);
    log.explain("summer time", "kept",
                "the records show the changes of the clocks on the dates of " + found->name());
    log.note(
        "the clock skips or repeats an hour where summer time begins or ends; times are put on standard "
        "time");
  }
  return zone;
}

}  // namespace

std::optional<std::string> declared_ends(const Timing& timing, const ReadOptions& options) {
  if (options.stamps)
    return options.stamps == Stamps::kEnd ? std::optional("given by --stamps") : std::nullopt;
  return timing.ends_by_format.empty() ? std::nullopt : std::optional(timing.ends_by_format);
}

Stamps settle_stamps(Series& series, const Timing& timing, std::optional<Quantity> quantity,
                     const ReadOptions& options, Log& log) {
  const auto decide = [&](Stamps stamps, const std::string& reason) {
    log.explain("stamps", stamps == Stamps::kEnd ? "the end of each interval" : "the start of each interval",
                reason);
    return stamps;
  };
  if (timing.form == DateForm::kNone) return options.stamps.value_or(Stamps::kStart);
  if (const auto reason = declared_ends(timing, options)) return decide(Stamps::kEnd, *reason);
  if (options.stamps) return decide(Stamps::kStart, "given by --stamps");
  if (timing.is_in_seconds) return Stamps::kStart;

  const std::optional<std::string> signs = signs_of_ends(series, timing, quantity);
  const std::int64_t lag_s = signs ? 0 : lag_within_interval_s(series, timing, quantity);
  if (options.shift_h != 0) {
    if (signs)
      log.note(fmt::format(
          "the stamps seem to end their intervals, as {}; beside --shift-h that takes --stamps end", *signs));
    return decide(Stamps::kStart, "with --shift-h they are taken as written");
  }
  if (signs) {
    log.note(fmt::format(
        "each stamp is taken as the end of its interval, as {}; --stamps start says otherwise", *signs));
    return decide(Stamps::kEnd, *signs);
  }
  if (lag_s > 0) {
    move_times(series, -lag_s);
    log.explain("stamps", "within each interval", fmt::format("all lie {} min into it", lag_s / 60));
    log.note(fmt::format("each stamp is taken to lie {} min into its interval; --stamps start says otherwise",
                         lag_s / 60));
    return Stamps::kStart;
  }
  return decide(Stamps::kStart, timing.counts_from_one() ? "number 1 of a day starts at midnight"
                                : timing.has_ranges      ? "each row gives both ends"
                                                         : "nothing says otherwise; --stamps end would");
}

void put_on_standard_time(Series& series, const Timing& timing, std::optional<Quantity> quantity,
                          const ReadOptions& options, Log& log) {
  const std::optional<Zone> given =
      options.time_zone ? std::optional(Zone::require(*options.time_zone)) : std::nullopt;
  const std::int64_t first_s = series.time_s.front();
  if (timing.least_offset_s) {
    series.utc_offset_s = timing.least_offset_s;
    log.explain("clock", offset_text(*timing.least_offset_s), "the stamps give their offset");
    if (timing.least_offset_s != timing.most_offset_s && !given)
      log.note(fmt::format("the offsets from UTC differ, and all times are put on UTC{:+g}",
                           *timing.least_offset_s / 3600.0));
  } else if (const auto zone = leave_wall_clock(series, timing, quantity, given, options.shift_h != 0, log)) {
    series.utc_offset_s = zone->standard_offset_s(first_s);
  } else {
    log.explain("clock", "local time",
                options.shift_h != 0 ? "--shift-h sets it" : "the file names no zone; --time-zone would");
  }
  if (!given || series.utc_offset_s == given->standard_offset_s(first_s)) return;
  const int wanted_s = given->standard_offset_s(first_s);
  log.note(fmt::format("times are moved from {} to {}, the standard time of {}",
                       offset_text(series.utc_offset_s.value()), offset_text(wanted_s), given->name()));
  move_times(series, wanted_s - *std::exchange(series.utc_offset_s, wanted_s));
}

}  // namespace windtail::records
