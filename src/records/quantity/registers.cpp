// Amounts for each interval rise about as often as they fall, and by as much. A register does not.
#include "records/quantity/registers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "records/quantity/glitches.hpp"
#include "records/quantity/vocabulary.hpp"

namespace windtail::records {
namespace {

/// How often a series rises and falls, apart from its glitches.
struct Moves {
  std::size_t rises = 0;
  std::size_t falls = 0;        ///< Small ones, which are not drops.
  std::size_t drops = 0;        ///< Falls to less than half.
  std::size_t early_drops = 0;  ///< Drops well within a day of the one before.
  std::size_t high_drops = 0;   ///< Drops that land several steps above 0.
  double risen = 0;             ///< The sum of the rises.

  double mean_rise() const { return risen / static_cast<double>(rises); }
};

Moves moves_of(const Series& readings, double large) {
  constexpr std::int64_t kShortestDayS = 18 * kHourS;  // a logger may wake hours earlier than the day before
  const std::vector<double>& values = readings.values;
  Moves moves;
  std::optional<std::int64_t> last_drop_s;
  for (std::size_t i = 1, before = 0; i < values.size(); before = i++) {
    if (values[i] < values[before] || values[i] - values[before] > large) i = end_of_glitch(values, i, large);
    if (i == values.size()) break;
    if (values[i] > values[before]) {
      ++moves.rises;
      moves.risen += values[i] - values[before];
    } else if (is_drop(values[before], values[i])) {
      ++moves.drops;
      if (last_drop_s && readings.time_s[i] - *last_drop_s < kShortestDayS) ++moves.early_drops;
      if (values[i] > 3 * large) ++moves.high_drops;
      last_drop_s = readings.time_s[i];
    } else if (values[i] < values[before]) {
      ++moves.falls;
    }
  }
  return moves;
}

/// Whether the series drops back to about 0, about once a day, and climbs in between.
bool restarts_daily(const Moves& moves) {
  const bool climbs_between = moves.rises >= 3 * moves.drops;
  const bool once_a_day = 4 * moves.early_drops <= moves.drops;
  const bool back_to_zero = 2 * moves.high_drops <= moves.drops;
  return climbs_between && once_a_day && back_to_zero;
}

/// `named`: the heading or the user calls it a register. `states_intervals`: its unit has a period in it.
std::optional<RegisterKind> kind_of_climbing(const Series& readings, bool named, bool states_intervals) {
  // An hourly load may rise through one day by chance, but hardly longer.
  constexpr std::size_t kRisesBeyondChance = 24;
  const auto climbing_if = [](bool so) { return so ? std::optional(RegisterKind::kClimbing) : std::nullopt; };
  const double large = large_change(readings, false);
  const Moves moves = moves_of(readings, large);

  // Other signs of a register lower the number of rises that it takes. One fall in fifty is a correction.
  const bool far_above_steps = readings.values.back() > 100 * moves.mean_rise();
  const std::size_t rises_needed = named ? 5 : far_above_steps ? 8 : 20;
  const std::size_t falls_allowed = (moves.rises + 30) / 50;
  if (moves.rises < rises_needed || moves.falls > falls_allowed) return {};
  if (moves.drops == 0) return climbing_if(moves.rises >= kRisesBeyondChance || moves.falls == 0);

  // Drops that are too rare to be daily are new meters, or a counter that wraps around.
  const double days = static_cast<double>(readings.time_s.back() - readings.time_s.front()) / kDayS;
  const bool days_between_drops = days > 3 * static_cast<double>(moves.drops + 1);
  const bool more_rises_than_a_day_has_minutes = moves.rises > 2000 * moves.drops;
  if (days_between_drops || more_rises_than_a_day_has_minutes || (moves.drops == 1 && far_above_steps))
    return climbing_if(moves.rises >= 20 * moves.drops);

  // Equal steps up to the same height each day are a schedule, unless they start at 0 like a counter's.
  const bool equal_steps = std::abs(moves.mean_rise() - large) < 1e-6 * large;
  const bool schedule = equal_steps && (states_intervals || std::ranges::min(readings.values) > 0);
  if (restarts_daily(moves) && (named || !schedule)) return RegisterKind::kDaily;

  // What is left is a short file in which an old meter, with a high reading, was replaced.
  return climbing_if(moves.drops == 1 && moves.rises >= kRisesBeyondChance &&
                     readings.values.front() > moves.risen);
}

/// How a series wanders, leaving out its zeros and repeats.
struct Wandering {
  double count = 0;
  double days = 0;
  double mean_level = 0;
  double travelled = 0;          ///< The sum of all changes, up or down.
  double travelled_by_days = 0;  ///< The same, for the series seen once a day.
  double largest_change = 0;
  double net_change = 0;  ///< The distance from the first value to the last.
  double turns = 0;       ///< Changes of direction.
};

Wandering wandering_of(const Series& readings) {
  const std::vector<double>& values = readings.values;
  Wandering seen;
  std::optional<std::size_t> first;
  std::size_t last = 0;
  std::size_t day_start = 0;
  double last_change = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] == 0 || (first && values[i] == values[last])) continue;
    if (!first) first = last = day_start = i;
    const double change = values[i] - values[last];
    ++seen.count;
    seen.mean_level += std::abs(values[i]);
    seen.travelled += std::abs(change);
    seen.largest_change = std::max(seen.largest_change, std::abs(change));
    if (change * last_change < 0) ++seen.turns;
    if (readings.time_s[i] - readings.time_s[day_start] >= kDayS) {
      seen.travelled_by_days += std::abs(values[i] - values[day_start]);
      day_start = i;
    }
    last = i;
    last_change = change;
  }
  if (!first) return seen;
  seen.mean_level /= seen.count;
  seen.days = static_cast<double>(readings.time_s[last] - readings.time_s[*first]) / kDayS;
  seen.net_change = std::abs(values[last] - values[*first]);
  return seen;
}

/// A net register moves little beside its own size, and wanders off where a load would return each day.
bool is_net_register(const Series& readings, bool named) {
  const Wandering seen = wandering_of(readings);
  const bool one_jump = 4 * seen.largest_change > seen.travelled;  // a steady load that changed its level
  if (seen.count < 20 || one_jump) return false;

  // A load travels several times its own level in a day, and the next day finds it near where it was.
  const double levels_a_day = seen.travelled / seen.days / seen.mean_level;
  const double kept_next_day = seen.travelled_by_days / seen.travelled;
  const bool smooth = 3 * seen.turns < seen.count;  // noise turns at two rows of three
  if (named && ((smooth && levels_a_day < 0.05) || (levels_a_day < 0.3 && kept_next_day > 0.2))) return true;

  // With no name to go by, it takes stronger signs, and rows that show the course of a day.
  if (readings.step_s >= kDayS) return false;
  const bool small_steps = seen.travelled / seen.count < 0.05 * seen.mean_level;
  const bool drifts_away = seen.days >= 2.5 && small_steps && seen.net_change > 0.3 * seen.travelled;
  const bool never_returns = seen.days >= 2 && levels_a_day < 0.2 && kept_next_day > 0.35;
  const bool hardly_moves = smooth && levels_a_day < 0.02;
  return drifts_away || never_returns || hardly_moves;
}

}  // namespace

std::optional<RegisterKind> find_register(const Series& readings, const Measure& measure, Quantity quantity,
                                          std::optional<Meter> given, Log& log) {
  std::optional<RegisterKind> kind;
  if (given != Meter::kInterval && readings.values.size() > 1) {
    const bool named = given || names_register(readings.column);
    kind = kind_of_climbing(readings, named, measure.period_s.has_value());
    if (!kind && (given || (quantity == Quantity::kDemand && is_net_register(readings, named))))
      kind = RegisterKind::kNet;
  }
  if (!kind) {
    log.explain("values", "the energy of each interval",
                given ? "given by --meter"
                      : "they do not climb as a register would; --meter register says otherwise");
    return kind;
  }
  const char* sign = kind == RegisterKind::kClimbing ? "the values only rise"
                     : kind == RegisterKind::kDaily
                         ? "the values rise through each day and start again"
                         : "the values drift, up and down, in steps far below their size";
  log.explain("values", "readings of a register", given ? "given by --meter" : sign);
  if (!given)
    log.note(
        fmt::format("{}, so they are taken as meter readings, and their differences are used; --meter "
                    "interval says otherwise",
                    sign));
  return kind;
}

}  // namespace windtail::records
