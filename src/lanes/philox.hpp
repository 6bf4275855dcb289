// Philox4x32-10, after Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3".
#pragma once

#include "lanes/lane.hpp"

#ifdef __CUDACC__
#include <curand_philox4x32_x.h>
#endif

namespace windtail::lanes {

template <class Word>
struct Words {
  Word x, y, z, w;
};

inline constexpr int kPhiloxRounds = 10;
inline constexpr std::uint32_t kPhiloxFactorX = 0xD2511F53U;
inline constexpr std::uint32_t kPhiloxFactorZ = 0xCD9E8D57U;

/// The two keys of round `round`.
WINDTAIL_INLINE std::uint32_t philox_key(std::uint64_t seed, int round, int half) {
  const std::uint32_t increment = half == 0 ? 0x9E3779B9U : 0xBB67AE85U;
  return static_cast<std::uint32_t>(seed >> (32 * half)) + static_cast<std::uint32_t>(round) * increment;
}

/// One round, on words that lie in the low halves of 64-bit lanes. The high halves are never read, which
/// spares a vector unit the shuffles that 32-bit lanes would need.
template <class Wide, class Key>
WINDTAIL_INLINE Words<Wide> philox_round(const Words<Wide>& c, const Key& key0, const Key& key1) {
  const Wide first = multiply_low(c.x, kPhiloxFactorX);
  const Wide second = multiply_low(c.z, kPhiloxFactorZ);
  return {xor3(high_half(second), c.y, key0), second, xor3(high_half(first), c.w, key1), first};
}

/// One block for a single lane. A GPU takes it from cuRAND.
WINDTAIL_INLINE Words<std::uint32_t> philox(const Words<std::uint32_t>& counter, std::uint64_t seed) {
#ifdef __CUDA_ARCH__
  const uint4 c = curand_Philox4x32_10({counter.x, counter.y, counter.z, counter.w},
                                       {philox_key(seed, 0, 0), philox_key(seed, 0, 1)});
#else
  Words<std::uint64_t> c{counter.x, counter.y, counter.z, counter.w};
  for (int round = 0; round < kPhiloxRounds; ++round) {
    c = philox_round(c, philox_key(seed, round, 0), philox_key(seed, round, 1));
  }
#endif
  return {static_cast<std::uint32_t>(c.x), static_cast<std::uint32_t>(c.y), static_cast<std::uint32_t>(c.z),
          static_cast<std::uint32_t>(c.w)};
}

}  // namespace windtail::lanes
