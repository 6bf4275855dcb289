// Lanes of doubles, for records and PDEs. Include it only from a cpu_kernels.cpp.
#pragma once

#include "cpu/vector.hpp"

// In a namespace of its own, so that a call with plain numbers never finds these.
namespace windtail::cpu::WINDTAIL_TARGET::doubles {

inline constexpr int kParts = 2;
using Tag = hn::ScalableTag<double>;
inline constexpr std::ptrdiff_t kPart = static_cast<std::ptrdiff_t>(hn::MaxLanes(Tag{}));

struct Doubles {
  hn::Vec<Tag> part[kParts];

  WINDTAIL_INLINE Doubles(double value = 0) {  // NOLINT(google-explicit-constructor): scalars mix with lanes
    for (auto& vector : part) vector = hn::Set(Tag{}, value);
  }
};

struct Mask {
  hn::Mask<Tag> part[kParts];
};

// clang-format off
WINDTAIL_INLINE Doubles operator+(const Doubles& a, const Doubles& b) { WINDTAIL_PARTWISE(Doubles, hn::Add(a.part[k], b.part[k])); }
WINDTAIL_INLINE Doubles operator-(const Doubles& a, const Doubles& b) { WINDTAIL_PARTWISE(Doubles, hn::Sub(a.part[k], b.part[k])); }
WINDTAIL_INLINE Doubles operator*(const Doubles& a, const Doubles& b) { WINDTAIL_PARTWISE(Doubles, hn::Mul(a.part[k], b.part[k])); }
WINDTAIL_INLINE Doubles operator-(const Doubles& a) { WINDTAIL_PARTWISE(Doubles, hn::Neg(a.part[k])); }
WINDTAIL_INLINE Doubles fma(const Doubles& a, const Doubles& b, const Doubles& c) { WINDTAIL_PARTWISE(Doubles, hn::MulAdd(a.part[k], b.part[k], c.part[k])); }
WINDTAIL_INLINE Doubles min(const Doubles& a, const Doubles& b) { WINDTAIL_PARTWISE(Doubles, hn::Min(a.part[k], b.part[k])); }
WINDTAIL_INLINE Doubles max(const Doubles& a, const Doubles& b) { WINDTAIL_PARTWISE(Doubles, hn::Max(a.part[k], b.part[k])); }
WINDTAIL_INLINE Mask operator>(const Doubles& a, const Doubles& b) { WINDTAIL_PARTWISE(Mask, hn::Gt(a.part[k], b.part[k])); }
WINDTAIL_INLINE Mask operator>=(const Doubles& a, const Doubles& b) { WINDTAIL_PARTWISE(Mask, hn::Ge(a.part[k], b.part[k])); }
WINDTAIL_INLINE Mask operator==(const Doubles& a, const Doubles& b) { WINDTAIL_PARTWISE(Mask, hn::Eq(a.part[k], b.part[k])); }
WINDTAIL_INLINE Doubles select(const Mask& mask, const Doubles& yes, const Doubles& no) { WINDTAIL_PARTWISE(Doubles, hn::IfThenElse(mask.part[k], yes.part[k], no.part[k])); }
// clang-format on

WINDTAIL_INLINE bool in_all_lanes(const Mask& mask) {
  auto all = mask.part[0];
  for (int k = 1; k < kParts; ++k) all = hn::And(all, mask.part[k]);
  return hn::AllTrue(Tag{}, all);
}

/// Bit i tells whether the mask holds in lane i.
WINDTAIL_INLINE std::uint64_t lane_bits(const Mask& mask) {
  std::uint64_t all = 0;
  for (int k = 0; k < kParts; ++k) {
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(Tag{}, mask.part[k], bytes);
    all |= std::uint64_t{bytes[0]} << (k * kPart);
  }
  return all;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET::doubles

namespace windtail::cpu::WINDTAIL_TARGET {

using doubles::Doubles;
inline constexpr int kDoubleLanes = doubles::kParts * doubles::kPart;

WINDTAIL_INLINE Doubles load(const double* from) {
  Doubles lanes;
  for (int k = 0; k < doubles::kParts; ++k)
    lanes.part[k] = hn::LoadU(doubles::Tag{}, from + k * doubles::kPart);
  return lanes;
}

WINDTAIL_INLINE void store(double* to, const Doubles& a) {
  for (int k = 0; k < doubles::kParts; ++k) hn::StoreU(a.part[k], doubles::Tag{}, to + k * doubles::kPart);
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
