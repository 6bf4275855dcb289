// What the three vector headers offer, for a single lane. Include it only from a cpu_kernels.cpp.
#pragma once

#include "lanes/noise.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using Floats = float;
using Doubles = double;
using Ints = std::int32_t;
using lanes::fma;
using lanes::gather;
using lanes::get_lane;
using lanes::max;
using lanes::min;
using lanes::nearest;
using lanes::select;
using lanes::set_lane;
using lanes::sqrt;
using lanes::to_float;

inline constexpr int kLanes = 1;
inline constexpr int kDoubleLanes = 1;

WINDTAIL_INLINE std::int32_t counting_from(std::int32_t first) { return first; }
WINDTAIL_INLINE float load(const float* from) { return *from; }
WINDTAIL_INLINE void store(float* to, float a) { *to = a; }
WINDTAIL_INLINE double load(const double* from) { return *from; }
WINDTAIL_INLINE void store(double* to, double a) { *to = a; }
WINDTAIL_INLINE std::uint64_t lane_bits(bool mask) { return mask ? 1 : 0; }

struct Noise : lanes::PathNoise {
  explicit Noise(const lanes::Stream& given) : PathNoise{given} {}
  void assign(int /*lane*/, const PathNoise& noise) { PathNoise::operator=(noise); }
  void align() {}
  void assign_all(const PathNoise& first) { assign(0, first); }
};

}  // namespace windtail::cpu::WINDTAIL_TARGET
