// Uniform numbers for the host's own choices.
#pragma once

#include <array>

#include "lanes/noise.hpp"

namespace windtail::lanes {

/// Within (0, 1).
inline double uniform(std::uint32_t bits) { return (bits + 0.5) * 0x1p-32; }

/// The one that a path has for a choice.
inline double uniform(const PathNoise& noise) { return uniform(noise.bits(0, kChoiceBlock).x); }

/// One after another.
class Uniforms {
 public:
  Uniforms(const Stream& stream, std::uint32_t number) : noise_{stream, 0, number} {}

  double next() {
    if (used_ % 4 == 0) {
      const Words<std::uint32_t> bits = noise_.bits(0, 0);
      words_ = {bits.x, bits.y, bits.z, bits.w};
      ++noise_.path;
    }
    return uniform(words_[used_++ % 4]);
  }

 private:
  PathNoise noise_;
  std::array<std::uint32_t, 4> words_{};
  std::size_t used_ = 0;
};

}  // namespace windtail::lanes
