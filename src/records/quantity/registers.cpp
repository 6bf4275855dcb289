// Amounts for each interval rise about as often as they fall, and by as much. A register does not.
#include "records/quantity/registers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/calendar.hpp"
#include "records/quantity/glitches.hpp"
#include "records/quantity/vocabulary.hpp"

namespace windtail::records {
namespace {

/// How often a series rises and falls, apart from its glitches.
struct Moves {
  std::size_t rises = 0;
  std::size_t falls = 0;  ///< That are no drops.
  std::size_t drops = 0;
  /// Drops that come within a day of the one before, and those that land well above 0.
  std::size_t early_drops = 0;
  std::size_t high_drops = 0;
  double risen = 0;
};

Moves moves_of(const Series& readings, double large) {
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
      moves.early_drops += last_drop_s && readings.time_s[i] - *last_drop_s < 18 * kHourS ? 1U : 0U;
      moves.high_drops += values[i] > 3 * large ? 1U : 0U;
      last_drop_s = readings.time_s[i];
    } else if (values[i] < values[before]) {
      ++moves.falls;
    }
  }
  return moves;
}

std::optional<RegisterKind> kind_of_climbing(const Series& readings, bool named, bool states_intervals) {
  const double large = large_change(readings, false);
  const Moves moves = moves_of(readings, large);
  const auto rises = static_cast<double>(moves.rises);
  const bool far_above_steps = readings.values.back() > 100 * moves.risen / rises;
  if (moves.rises < (named ? 5U : far_above_steps ? 8U : 20U) || moves.falls > (moves.rises + 30) / 50)
    return {};
  if (moves.drops == 0)
    return moves.rises >= 24 || moves.falls == 0 ? std::optional(RegisterKind::kClimbing) : std::nullopt;
  const double days = static_cast<double>(readings.time_s.back() - readings.time_s.front()) / kDayS;
  if (3 * static_cast<double>(moves.drops + 1) < days || (moves.drops == 1 && far_above_steps) ||
      moves.rises > 2000 * moves.drops)
    return moves.rises >= 20 * moves.drops ? std::optional(RegisterKind::kClimbing) : std::nullopt;
  // Otherwise it must go back to about 0, once a day.
  const bool daily = moves.rises >= 3 * moves.drops && 4 * moves.early_drops <= moves.drops &&
                     2 * moves.high_drops <= moves.drops;
  // Equal steps up to the same height each day are a schedule, unless they start at 0 like a counter's.
  const bool schedule = std::abs(moves.risen / rises - large) < 1e-6 * large &&
                        (states_intervals || std::ranges::min(readings.values) > 0);
  if (daily && (named || !schedule)) return RegisterKind::kDaily;
  return moves.drops == 1 && moves.rises >= 24 && readings.values.front() > moves.risen
             ? std::optional(RegisterKind::kClimbing)
             : std::nullopt;
}

/// A net register moves little beside its own size, and wanders off where a load would return each day.
bool is_net_register(const Series& readings, bool named) {
  double count = 0;
  double level = 0;
  double travelled = 0;  // the sum of all changes, up or down
  double by_days = 0;    // the same from one day to the next
  double longest = 0;
  double turns = 0;
  std::optional<std::size_t> first;
  std::size_t last = 0;
  std::size_t day_start = 0;
  double last_change = 0;
  for (std::size_t i = 0; i < readings.values.size(); ++i) {
    const double value = readings.values[i];
    if (value == 0 || (first && value == readings.values[last])) continue;
    if (!first) first = last = day_start = i;
    const double change = value - readings.values[std::exchange(last, i)];
    ++count;
    level += std::abs(value);
    travelled += std::abs(change);
    longest = std::max(longest, std::abs(change));
    turns += change * std::exchange(last_change, change) < 0 ? 1 : 0;
    if (readings.time_s[i] - readings.time_s[day_start] >= kDayS)
      by_days += std::abs(value - readings.values[std::exchange(day_start, i)]);
  }
  if (count < 20 || 4 * longest > travelled) return false;
  level /= count;
  const double days = static_cast<double>(readings.time_s[last] - readings.time_s[*first]) / kDayS;
  const double daily_share = travelled / days / level;
  const double drift = std::abs(readings.values[last] - readings.values[*first]) / travelled;
  const bool smooth = 3 * turns < count;
  if (named && ((smooth && daily_share < 0.05) || (daily_share < 0.3 && by_days > 0.2 * travelled)))
    return true;
  if (readings.step_s >= kDayS) return false;
  return (days >= 2.5 && drift > 0.3 && travelled / count < 0.05 * level) ||
         (days >= 2 && daily_share < 0.2 && by_days > 0.35 * travelled) || (smooth && daily_share < 0.02);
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
