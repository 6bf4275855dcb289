// One synthetic path of a farm.
#pragma once

#include "farm/farm.hpp"
#include "model/noise.hpp"

namespace windtail::farm {

/// Uniform numbers within (0, 1), one after another.
class Uniforms {
 public:
  Uniforms(std::uint64_t seed, std::uint32_t purpose, std::uint32_t number)
      : noise_{{seed, model::Purpose::kFarm, purpose}, 0, number} {}

  double next() {
    if (used_ % 4 == 0) {
      const model::Words<std::uint32_t> bits = noise_.bits(0, 0);
      words_ = {bits.x, bits.y, bits.z, bits.w};
      ++noise_.path;
    }
    return (words_[used_++ % 4] + 0.5) * 0x1p-32;
  }

 private:
  model::PathNoise noise_;
  std::array<std::uint32_t, 4> words_{};
  std::size_t used_ = 0;
};

class Walk {
 public:
  /// It starts from the lowest level, and runs long enough to forget that.
  Walk(const Farm& farm, std::uint64_t seed, std::uint32_t number);

  void step();
  [[nodiscard]] std::size_t hidden() const { return hidden_; }
  [[nodiscard]] double total_kw() const;
  [[nodiscard]] std::vector<float> powers_kw() const;

 private:
  std::size_t draw(const std::vector<double>& law);

  const Farm& farm_;
  Uniforms uniforms_;
  std::size_t hidden_;
  std::vector<std::size_t> levels_;
};

}  // namespace windtail::farm
