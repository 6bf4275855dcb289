// Cuts the horizon into steps, and a reverting process into its Euler step.
#include <fmt/format.h>

#include <cmath>

#include "core/require.hpp"
#include "plant/parts.hpp"

namespace windtail::plant {

std::int32_t count_steps(const Time& time) {
  const double steps = std::round(time.horizon_h / time.step_h);
  if (steps > kMostSteps) {
    refuse("time.step_h", fmt::format("{:g} makes {:g} steps of the horizon, and the limit is {}",
                                      time.step_h, steps, kMostSteps));
  }
  if (std::abs(steps * time.step_h - time.horizon_h) > 0.005 * time.horizon_h) {
    refuse("time.step_h",
           fmt::format("{:g} does not divide horizon_h = {:g}; {:g} does", time.step_h, time.horizon_h,
                       time.horizon_h / std::ceil(time.horizon_h / time.step_h)));
  }
  return static_cast<std::int32_t>(steps);
}

Reverting build_reverting(std::string_view key, double mean, double deviation, double reversion_per_h,
                          double step_h) {
  require_between(key, reversion_per_h, 0, 1e6);
  const double rate = reversion_per_h * step_h;
  if (rate > 1) {
    refuse("time.step_h",
           fmt::format("{:g} is too long for {} = {:g}: the Euler step would overshoot. Use {:g} or less",
                       step_h, key, reversion_per_h, 1 / reversion_per_h));
  }
  return {.rate = static_cast<float>(rate),
          .pull = static_cast<float>(rate * mean),
          .noise = static_cast<float>(deviation * std::sqrt(2 * rate)),
          .start_mean = static_cast<float>(mean),
          .start_std = static_cast<float>(deviation)};
}

}  // namespace windtail::plant
