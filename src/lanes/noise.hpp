// Standard normals, addressed by what they are for. No draw depends on threads, lanes or batches.
//
// The Philox key is the seed, and the counter is
//   x: noise source and block of four steps    y: purpose and stage    z: path    w: replica
#pragma once

#include "lanes/elementary.hpp"
#include "lanes/philox.hpp"

namespace windtail::lanes {

/// One Philox block gives one source its normals for this many steps.
inline constexpr int kBlockSteps = 4;

/// No normal is larger in size, since the smallest uniform is 2^-32.
inline constexpr double kLargestNormal = 6.7;

inline constexpr int kBlockBits = 19;
/// Blocks that no path reaches: for its start, and for choices among paths.
inline constexpr std::int32_t kStartBlock = (1 << kBlockBits) - 1;
inline constexpr std::int32_t kChoiceBlock = kStartBlock - 1;

/// Draws for different purposes are independent.
enum class Purpose : std::uint32_t {
  kPaths,
  kPilot,
  kSplitting,
  kGuided,
  kDays,
  kWindows,
  kPeaks,
  kMoves,
  kFarm,
  kBlocks,
  kOutages,
  kDeficits
};

struct Stream {
  std::uint64_t seed = 0;
  Purpose purpose = Purpose::kPaths;
  std::uint32_t stage = 0;

  [[nodiscard]] WINDTAIL_INLINE std::uint32_t word() const {
    return static_cast<std::uint32_t>(purpose) << 24 | stage;
  }
};

/// Aligned so that a GPU's thread moves all four at once.
template <class F>
struct alignas(16) alignas(F) Normals {
  F step[kBlockSteps];
};

/// Box and Muller's pair of normals. The angle covers half a turn, and its spare bit mirrors it.
template <class F, class Bits>
WINDTAIL_INLINE void box_muller(Bits for_radius, Bits for_angle, F& first, F& second) {
  const F radius = quick_sqrt(scaled_log<31>(to_float(for_radius & 0x7FFFFFFF) + 0.5F, -2.0F));
  const F turn = to_float(shift_left<1>(for_angle)) * 0x1p-31F;
  first = radius * sin_quarter_turns(turn);
  second = from_bits(bits_of(radius * cos_quarter_turns(turn)) ^ (for_angle & INT32_MIN));
}

/// The noise of one path. cpu/vector_noise.hpp is the same for a vector of paths.
struct PathNoise {
  Stream stream;
  std::uint32_t path = 0;
  std::uint32_t replica = 0;

  /// Paths without replicas are numbered through both words.
  static WINDTAIL_INLINE PathNoise numbered(const Stream& stream, std::uint64_t number) {
    return {stream, static_cast<std::uint32_t>(number), static_cast<std::uint32_t>(number >> 32)};
  }

  [[nodiscard]] WINDTAIL_INLINE Words<std::uint32_t> bits(int source, std::int32_t block) const {
    const auto x = static_cast<std::uint32_t>(source << kBlockBits | block);
    return philox({x, stream.word(), path, replica}, stream.seed);
  }

  WINDTAIL_INLINE void draw(int source, std::int32_t block, Normals<float>& z) const {
    const Words<std::uint32_t> b = bits(source, block);
    box_muller(static_cast<std::int32_t>(b.x), static_cast<std::int32_t>(b.y), z.step[0], z.step[1]);
    box_muller(static_cast<std::int32_t>(b.z), static_cast<std::int32_t>(b.w), z.step[2], z.step[3]);
  }

  /// A uniform choice from 0 to count - 1.
  [[nodiscard]] WINDTAIL_INLINE std::uint32_t choose(std::uint32_t count) const {
    return static_cast<std::uint32_t>(multiply_low(bits(0, kChoiceBlock).x, count) >> 32);
  }
};

}  // namespace windtail::lanes
