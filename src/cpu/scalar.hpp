// What vector.hpp and vector_noise.hpp offer, for a single lane. Include it only through kernels.cpp.
#pragma once

#include "model/noise.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using Floats = float;
using Ints = std::int32_t;
using model::fma;
using model::gather;
using model::max;
using model::min;
using model::nearest;
using model::select;
using model::sqrt;
using model::to_float;

inline constexpr int kLanes = 1;

WINDTAIL_INLINE std::int32_t counting_from(std::int32_t first) { return first; }
WINDTAIL_INLINE float load(const float* from) { return *from; }
WINDTAIL_INLINE void store(float* to, float a) { *to = a; }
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
  void assign_all(const PathNoise& first) { assign(0, first); }
};

}  // namespace windtail::cpu::WINDTAIL_TARGET
