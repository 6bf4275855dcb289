// What the three vector headers offer, for a single lane. Include it only through kernels.cpp.
#pragma once

#include "model/noise.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using Floats = float;
using Doubles = double;
using Ints = std::int32_t;
using model::fma;
using model::gather;
using model::get_lane;
using model::max;
using model::min;
using model::nearest;
using model::select;
using model::set_lane;
using model::sqrt;
using model::to_float;

inline constexpr int kLanes = 1;
inline constexpr int kDoubleLanes = 1;

WINDTAIL_INLINE std::int32_t counting_from(std::int32_t first) { return first; }
WINDTAIL_INLINE float load(const float* from) { return *from; }
WINDTAIL_INLINE void store(float* to, float a) { *to = a; }
WINDTAIL_INLINE double load(const double* from) { return *from; }
WINDTAIL_INLINE void store(double* to, double a) { *to = a; }
WINDTAIL_INLINE std::uint64_t lane_bits(bool mask) { return mask ? 1 : 0; }

struct Noise : model::PathNoise {
  explicit Noise(const model::Stream& given) : PathNoise{given} {}
  void assign(int /*lane*/, const PathNoise& noise) { PathNoise::operator=(noise); }
  void align() {}
  void assign_all(const PathNoise& first) { assign(0, first); }
};

}  // namespace windtail::cpu::WINDTAIL_TARGET
