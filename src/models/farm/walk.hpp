// One synthetic path of a farm.
#pragma once

#include "lanes/uniforms.hpp"
#include "models/farm/farm.hpp"

namespace windtail::farm {

class Walk {
 public:
  /// It starts from the lowest level, and runs long enough to forget that.
  Walk(const Farm& farm, std::uint64_t seed, std::uint32_t number);

  void step();
  [[nodiscard]] std::size_t hidden() const { return hidden_; }
  [[nodiscard]] double total_kw() const;
  [[nodiscard]] double power_kw(std::size_t mover) const {
    return level_kw(farm_) * static_cast<double>(levels_[mover]);
  }
  [[nodiscard]] std::vector<float> powers_kw() const;

 private:
  std::size_t draw(const std::vector<double>& law);

  const Farm& farm_;
  lanes::Uniforms uniforms_;
  std::size_t hidden_;
  std::vector<std::size_t> levels_;
};

}  // namespace windtail::farm
