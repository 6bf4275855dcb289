// Cuts the horizon into steps, and a reverting process into its step: Euler's, or the exact one.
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
                          const Time& time) {
  require_between(key, reversion_per_h, 0, 1e6);
  const double decay = reversion_per_h * time.step_h;
  const bool exact = time.scheme == StepScheme::kExact;
  if (decay > 1 && !exact) {
    refuse("time.step_h", fmt::format("{:g} is too long for {} = {:g}: the Euler step would overshoot. Use "
                                      "{:g} or less, or set time.scheme = \"exact\"",
                                      time.step_h, key, reversion_per_h, 1 / reversion_per_h));
  }
  // The exact step keeps e^(-θΔ) of the past, and its noise makes up the variance that this loses.
  const double rate = exact ? -std::expm1(-decay) : decay;
  const double new_variance = exact ? -std::expm1(-2 * decay) : 2 * decay;
  return {.rate = static_cast<float>(rate),
          .pull = static_cast<float>(rate * mean),
          .noise = static_cast<float>(deviation * std::sqrt(new_variance)),
          .start_mean = static_cast<float>(mean),
          .start_std = static_cast<float>(deviation)};
}

std::optional<std::string> inflation_warning(std::string_view key, double reversion_per_h, const Time& time) {
  constexpr double kMostExcess = 0.02;  // which adds about a fifth to a chance of 1e-5
  const double excess = 1 / (1 - reversion_per_h * time.step_h / 2) - 1;
  if (time.scheme == StepScheme::kExact || excess <= kMostExcess) return {};
  return fmt::format(
      "Euler's step of {:g} h adds {:.0f}% to the variance at {} = {:g}, which overstates a rare risk; set "
      "time.scheme = \"exact\"",
      time.step_h, 100 * excess, key, reversion_per_h);
}

}  // namespace windtail::plant
