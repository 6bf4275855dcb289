// The hidden state of a step decides the moves of the levels, and then moves itself.
#include "models/farm/walk.hpp"

#include <algorithm>
#include <numeric>

namespace windtail::farm {

Walk::Walk(const Farm& farm, std::uint64_t seed, std::uint32_t number)
    : farm_(farm),
      uniforms_({seed, lanes::Purpose::kFarm}, number),
      hidden_(draw(farm.hidden_initial)),
      levels_(movers(farm)) {
  constexpr double kWarmUpH = 500;  // many times the life of a weather system
  const auto steps = static_cast<int>(std::clamp(kWarmUpH / farm.step_h, 500.0, 50'000.0));
  for (int i = 0; i < steps; ++i) step();
}

std::size_t Walk::draw(const std::vector<double>& law) {
  double left = uniforms_.next();
  for (std::size_t i = 0; i < law.size(); ++i) {
    left -= law[i];
    if (left < 0) return i;
  }
  return static_cast<std::size_t>(std::ranges::max_element(law) -
                                  law.begin());  // a row that was rounded down
}

void Walk::step() {
  for (std::size_t mover = 0; mover < levels_.size(); ++mover)
    levels_[mover] = draw(next_level(farm_, mover, hidden_, levels_[mover]));
  hidden_ = draw(farm_.hidden_transitions[hidden_]);
}

double Walk::total_kw() const {
  return level_kw(farm_) * static_cast<double>(std::reduce(levels_.begin(), levels_.end()));
}

std::vector<float> Walk::powers_kw() const {
  std::vector<float> powers;
  for (std::size_t mover = 0; mover < levels_.size(); ++mover)
    powers.push_back(static_cast<float>(power_kw(mover)));
  return powers;
}

}  // namespace windtail::farm
