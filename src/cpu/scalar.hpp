// What vector.hpp and vector_noise.hpp offer, for a single lane. Include it only through kernels.cpp.
#pragma once

#include "model/noise.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using Floats = float;
using Ints = std::int32_t;
using model::max;
using model::select;

inline constexpr int kLanes = 1;

WINDTAIL_INLINE std::uint64_t lane_bits(bool mask) { return mask ? 1 : 0; }

template <class T>
WINDTAIL_INLINE T get_lane(T value, int /*lane*/) {
  return value;
}

template <class T>
WINDTAIL_INLINE void set_lane(T& lanes, int /*lane*/, T value) {
  lanes = value;
}

struct Noise : model::PathNoise {
  explicit Noise(const model::Stream& given) : PathNoise{given} {}
  void assign(int /*lane*/, const PathNoise& noise) { PathNoise::operator=(noise); }
};

}  // namespace windtail::cpu::WINDTAIL_TARGET
