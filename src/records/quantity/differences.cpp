// The energy between two readings is their difference, unless the register was reset or replaced between
// them.
#include "records/quantity/differences.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/calendar.hpp"
#include "records/quantity/glitches.hpp"
#include "records/quantity/intervals.hpp"
#include "records/quantity/regrid.hpp"

namespace windtail::records {
namespace {

/// On the wall clock, by which a daily register is reset.
bool is_midnight(const Series& readings, std::int64_t time_s) {
  const auto holds = [&](const TimeSpan& summer) {
    return time_s >= summer.first_s - kHourS && time_s <= summer.end_s;
  };
  return second_of_day(time_s + (std::ranges::any_of(readings.summers, holds) ? kHourS : 0)) == 0;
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
