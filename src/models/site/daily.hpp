// A power that follows the clock, such as solar output or a metered demand.
#pragma once

#include "models/site/demand.hpp"
#include "plant/reverting.hpp"

namespace windtail::site {

/// A standard Ornstein-Uhlenbeck process z, read through one table for each part of the day.
struct DailyModel {
  Reverting process;
  /// For each step, where its part of the day has its table.
  std::int32_t schedule = 0;
  /// The one table of all parts without power, such as the night.
  std::int32_t idle_table = -1;

  template <class F, class Clock>
  [[nodiscard]] WINDTAIL_INLINE F power_w(const float* tables, F z, Clock step) const {
    const Clock table = truncate(gather(tables, step + schedule));
    if constexpr (kLanesOf<Clock> == 1) {
      if (table == idle_table) return 0.0F;
    }
    return interpolate(tables, table, table_position(z));
  }
};

}  // namespace windtail::site
