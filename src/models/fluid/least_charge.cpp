// The chance falls about exponentially with the charge, so its log is interpolated.
#include "models/fluid/least_charge.hpp"

#include <cmath>

namespace windtail::fluid {

MinimumCharge least_charge(std::span<const double> charges_wh, std::span<const double> chances,
                           std::span<const double> errors, double target) {
  // Where the chance, moved by so many errors, falls to the target for good. Its neighbours bound it.
  const auto crossing = [&](double side) -> std::array<double, 3> {
    const auto chance = [&](std::size_t i) { return std::max(chances[i] + side * errors[i], 1e-300); };
    std::size_t first = chances.size();
    while (first > 0 && chance(first - 1) <= target) --first;
    if (first == 0 || first == chances.size()) {
      const double end_wh = first == 0 ? charges_wh.front() : charges_wh.back();
      return {end_wh, end_wh, end_wh};
    }
    const double along = std::log(chance(first - 1) / target) / std::log(chance(first - 1) / chance(first));
    return {charges_wh[first - 1], std::lerp(charges_wh[first - 1], charges_wh[first], along),
            charges_wh[first]};
  };
  return {crossing(0)[1], crossing(-1)[0], crossing(1)[2], chances.back() <= target, chances.back()};
}

}  // namespace windtail::fluid
