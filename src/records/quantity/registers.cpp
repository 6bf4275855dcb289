// Amounts for each interval rise about as often as they fall, and by as much. A register does not.
#include "records/quantity/registers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/calendar.hpp"
#include "records/clock/order.hpp"
#include "records/quantity/intervals.hpp"
#include "records/quantity/regrid.hpp"
#include "records/quantity/vocabulary.hpp"

namespace windtail::records {
namespace {

/// A fall to less than half: a reset, a new meter, or a glitch.
bool is_drop(double before, double after) { return before > 0 && after < before / 2; }

/// On the wall clock, by which a daily register is reset.
bool is_midnight(const Series& readings, std::int64_t time_s) {
  const auto holds = [&](const TimeSpan& summer) {
    return time_s >= summer.first_s - kHourS && time_s <= summer.end_s;
  };
  return second_of_day(time_s + (std::ranges::any_of(readings.summers, holds) ? kHourS : 0)) == 0;
}

/// The size that nine in ten of the changes between readings stay under: as they are, or for each second.
double large_change(const Series& readings, bool as_rate) {
  constexpr std::size_t kMostLooks = 20'000;
  std::vector<double> sizes;
  const std::vector<double>& values = readings.values;
  for (std::size_t i = 1; i < values.size(); i += (values.size() / kMostLooks) | 1) {
    const double seconds = as_rate ? static_cast<double>(readings.time_s[i] - readings.time_s[i - 1]) : 1;
    const bool touches_drop = is_drop(values[i - 1], values[i]) || values[i - 1] == 0;
    if (values[i] != values[i - 1] && !touches_drop)
      sizes.push_back(std::abs(values[i] - values[i - 1]) / seconds);
  }
  if (sizes.empty()) return HUGE_VAL;
  const auto ninth = sizes.begin() + (std::ssize(sizes) - 1) * 9 / 10;
  std::ranges::nth_element(sizes, ninth);
  return *ninth;
}

/// A glitch is a reading, or a run of equal ones, after which the register goes on from where it was.
/// Returns the index after the one that starts at `first`, or `first` if there is none.
std::size_t end_of_glitch(const std::vector<double>& values, std::size_t first, double large) {
  constexpr double kFarOff = 20;
  constexpr std::size_t kLongestSpike = 6;
  const double before = values[first - 1];
  std::size_t end = first;
  if (values[first] == 0 && before > 0) {
    while (end < values.size() && values[end] == 0) ++end;
    // After a real reset the register climbs anew. Zeros at the very end are a glitch only from a great
    // height.
    return (end < values.size() ? values[end] >= 0.9 * before : before > kFarOff * kFarOff * large) ? end
                                                                                                    : first;
  }
  const double jump = std::abs(values[first] - before);
  if (jump <= kFarOff * large) return first;
  while (++end < std::min(values.size(), first + kLongestSpike + 1)) {
    if (10 * std::abs(values[end] - before) < jump) return end;
  }
  return first;
}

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

/// Leaves out readings that are glitches.
void drop_glitches(Series& readings, Log& log) {
  const double large = large_change(readings, false);
  std::vector<bool> glitch(readings.values.size());
  for (std::size_t i = 1; i < glitch.size(); ++i) {
    for (const std::size_t end = end_of_glitch(readings.values, i, large); i < end; ++i) glitch[i] = true;
  }
  const auto first = static_cast<std::size_t>(std::ranges::find(glitch, true) - glitch.begin());
  if (first == glitch.size()) return;
  const std::string when = time_text(readings.time_s[first]);
  const std::size_t count = keep_if(readings, [&](std::size_t i) { return !glitch[i]; });
  log.note(fmt::format(
      "left out {} of the readings as glitches, after which the register went on as before, first at {}",
      count, when));
}

/// Turns readings into the energy between each and the next.
class Differences {
 public:
  Differences(const Series& readings, RegisterKind kind, Quantity quantity)
      : readings_(readings),
        times_(readings.time_s),
        values_(readings.values),
        step_s_(readings.step_s),
        kind_(kind),
        solar_(quantity == Quantity::kSolar),
        large_(large_change(readings, false)),
        large_rate_(large_change(readings, true)) {}

  struct Interval {
    TimeSpan span;
    double amount = NAN;  ///< If it is known.
  };

  /// The one that ends at reading i.
  Interval before(std::size_t i) {
    if (i == 0) {  // known only if it starts at a daily reset
      const bool from_midnight = kind_ == RegisterKind::kDaily && is_midnight(readings_, times_[0] - step_s_);
      return {{times_[0] - step_s_, times_[0]}, from_midnight ? values_[0] : NAN};
    }
    Interval interval{{times_[i - 1], times_[i]}, values_[i] - values_[i - 1]};
    const std::int64_t length_s = times_[i] - times_[i - 1];
    const bool is_reset = kind_ == RegisterKind::kDaily
                              ? values_[i] < 0.9 * values_[i - 1]
                              : kind_ == RegisterKind::kClimbing && is_drop(values_[i - 1], values_[i]);
    if (is_reset && kind_ == RegisterKind::kDaily) {
      interval.amount = across_reset(i);
    } else if (is_reset || is_jump(interval.amount, length_s)) {
      if (jumps++ == 0) first_jump_s = times_[i];
      return {interval.span};
    }
    if (2 * length_s < 3 * step_s_) return interval;
    // The sun made little in a night without rows, and made it at dawn.
    if (solar_ && length_s > 3 * kHourS)
      return {{times_[i] - step_s_, times_[i]}, interval.amount <= large_ ? interval.amount : NAN};
    if (length_s > kDayS || (is_reset && length_s > 3 * kHourS)) return {interval.span};
    spread_s += length_s;
    return interval;
  }

  /// What was met on the way.
  std::size_t jumps = 0;
  std::int64_t first_jump_s = 0;
  std::size_t estimates = 0;
  std::int64_t spread_s = 0;

 private:
  [[nodiscard]] bool is_jump(double amount, std::int64_t length_s) const {
    constexpr double kFarAbove = 200;
    return std::abs(amount) > kFarAbove * large_ &&
           std::abs(amount) > kFarAbove * large_rate_ * static_cast<double>(length_s);
  }

  /// A register that shows 0 was reset just now, and has lost what it counted since the reading before.
  double across_reset(std::size_t i) {
    if (values_[i] > 0 || solar_ || is_midnight(readings_, times_[i - 1])) return values_[i];
    const auto rate_before = [&](std::size_t k) {
      return std::max(values_[k] - values_[k - 1], 0.0) / static_cast<double>(times_[k] - times_[k - 1]);
    };
    const std::size_t earlier = i > 1 ? i - 1 : std::min(i + 1, values_.size() - 1);
    const std::size_t later = i + 1 < values_.size() ? i + 1 : earlier;
    ++estimates;
    return (rate_before(earlier) + rate_before(later)) / 2 * static_cast<double>(times_[i] - times_[i - 1]);
  }

  const Series& readings_;
  const std::vector<std::int64_t>& times_;
  const std::vector<double>& values_;
  std::int64_t step_s_;
  RegisterKind kind_;
  bool solar_;
  double large_;
  double large_rate_;
};

Regridder grid_for(const Series& readings) {
  const std::vector<std::int64_t>& times = readings.time_s;
  StepChooser chooser;
  std::size_t on_step = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (times[i] - times[i - 1] <= kDayS) chooser.add(times[i] - times[i - 1]);
    on_step += (times[i] - times[0]) % readings.step_s == 0 ? 1U : 0U;
  }
  // Readings on a grid of their own keep it, unless it is far finer than most of them.
  const bool own_grid = 10 * on_step >= 9 * (times.size() - 1) && chooser.step_s() < 2 * readings.step_s;
  if (own_grid || readings.step_s >= kDayS) return {readings, readings.step_s, times[0]};
  return {readings, std::max<std::int64_t>(chooser.step_s(), 60)};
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

bool includes_own_interval(const Series& readings) {
  std::size_t resets = 0;
  std::size_t including = 0;
  for (std::size_t i = 1; i < readings.values.size(); ++i) {
    if (!is_drop(readings.values[i - 1], readings.values[i])) continue;
    ++resets;
    including += is_midnight(readings, readings.time_s[i]) && readings.values[i] > 0 ? 1U : 0U;
  }
  return 2 * including > resets;
}

Series power_between_readings(Series readings, RegisterKind kind, const Unit& unit, Quantity quantity,
                              Log& log) {
  drop_glitches(readings, log);
  Regridder grid = grid_for(readings);
  Differences differences(readings, kind, quantity);
  for (std::size_t i = 0; i < readings.values.size(); ++i) {
    const auto [span, amount] = differences.before(i);
    if (!std::isnan(amount))
      grid.add(span, amount * (unit.factor * (kHourS / static_cast<double>(span.end_s - span.first_s))));
  }
  Series series = grid.finish();
  log.explain("step", length_text(series.step_s), "it is as short as the readings allow");
  if (differences.jumps > 0)
    log.note(
        fmt::format("left out {} of the intervals, in which the register jumps as a new or restarted meter "
                    "would, first at {}",
                    differences.jumps, time_text(differences.first_jump_s)));
  if (differences.estimates > 0)
    log.note(fmt::format(
        "{} resets hide the interval before them, which is given the mean power of its neighbours",
        differences.estimates));
  if (differences.spread_s > 0)
    log.note(fmt::format("in {} the readings are further apart than usual, and their energy is spread evenly",
                         length_text(differences.spread_s)));
  return series;
}

}  // namespace windtail::records
