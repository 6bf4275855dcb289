// The lane operations of lanes/lane.hpp on SIMD vectors. Include it only from a cpu_kernels.cpp.
//
// A value spans several registers, so every operation is issued that many times in a row. Chains such as
// Horner's rule then overlap, where one register would leave the processor waiting.
#pragma once

#include <hwy/highway.h>

#include "lanes/lane.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::ScalableTag<float>;
using IntTag = hn::RebindToSigned<FloatTag>;

inline constexpr int kParts = WINDTAIL_PARTS;
inline constexpr int kPartLanes = static_cast<int>(hn::MaxLanes(FloatTag{}));
inline constexpr int kLanes = kParts * kPartLanes;

template <class Tag>
struct Lanes {
  using Scalar = hn::TFromD<Tag>;
  hn::Vec<Tag> part[kParts];

  Lanes() = default;
  WINDTAIL_INLINE Lanes(Scalar value) {  // NOLINT(google-explicit-constructor): scalars mix with lanes
    for (auto& vector : part) vector = hn::Set(Tag{}, value);
  }
};

using Floats = Lanes<FloatTag>;
using Ints = Lanes<IntTag>;

struct Mask {
  hn::Mask<FloatTag> part[kParts];
};

#define WINDTAIL_PARTWISE(Result, expression)                     \
  Result result;                                                  \
  for (int k = 0; k < kParts; ++k) result.part[k] = (expression); \
  return result

// clang-format off
WINDTAIL_INLINE Floats operator+(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Floats, hn::Add(a.part[k], b.part[k])); }
WINDTAIL_INLINE Floats operator-(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Floats, hn::Sub(a.part[k], b.part[k])); }
WINDTAIL_INLINE Floats operator*(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Floats, hn::Mul(a.part[k], b.part[k])); }
WINDTAIL_INLINE Floats operator/(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Floats, hn::Div(a.part[k], b.part[k])); }
WINDTAIL_INLINE Floats min(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Floats, hn::Min(a.part[k], b.part[k])); }
WINDTAIL_INLINE Floats max(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Floats, hn::Max(a.part[k], b.part[k])); }
WINDTAIL_INLINE Floats sqrt(const Floats& a) { WINDTAIL_PARTWISE(Floats, hn::Sqrt(a.part[k])); }
WINDTAIL_INLINE Floats abs(const Floats& a) { WINDTAIL_PARTWISE(Floats, hn::Abs(a.part[k])); }
WINDTAIL_INLINE Floats fma(const Floats& a, const Floats& b, const Floats& c) { WINDTAIL_PARTWISE(Floats, hn::MulAdd(a.part[k], b.part[k], c.part[k])); }

WINDTAIL_INLINE Ints operator+(const Ints& a, const Ints& b) { WINDTAIL_PARTWISE(Ints, hn::Add(a.part[k], b.part[k])); }
WINDTAIL_INLINE Ints operator-(const Ints& a, const Ints& b) { WINDTAIL_PARTWISE(Ints, hn::Sub(a.part[k], b.part[k])); }
WINDTAIL_INLINE Ints operator&(const Ints& a, const Ints& b) { WINDTAIL_PARTWISE(Ints, hn::And(a.part[k], b.part[k])); }
WINDTAIL_INLINE Ints operator^(const Ints& a, const Ints& b) { WINDTAIL_PARTWISE(Ints, hn::Xor(a.part[k], b.part[k])); }
template <int Bits> WINDTAIL_INLINE Ints shift_left(const Ints& a) { WINDTAIL_PARTWISE(Ints, hn::ShiftLeft<Bits>(a.part[k])); }
template <int Bits> WINDTAIL_INLINE Ints shift_right(const Ints& a) { WINDTAIL_PARTWISE(Ints, hn::ShiftRight<Bits>(a.part[k])); }

WINDTAIL_INLINE Mask operator<(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Mask, hn::Lt(a.part[k], b.part[k])); }
WINDTAIL_INLINE Mask operator>(const Floats& a, const Floats& b) { return b < a; }
WINDTAIL_INLINE Mask operator>=(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Mask, hn::Ge(a.part[k], b.part[k])); }
WINDTAIL_INLINE Mask operator==(const Floats& a, const Floats& b) { WINDTAIL_PARTWISE(Mask, hn::Eq(a.part[k], b.part[k])); }
WINDTAIL_INLINE Mask operator<(const Ints& a, const Ints& b) { WINDTAIL_PARTWISE(Mask, hn::RebindMask(FloatTag{}, hn::Lt(a.part[k], b.part[k]))); }
WINDTAIL_INLINE Floats select(const Mask& mask, const Floats& yes, const Floats& no) { WINDTAIL_PARTWISE(Floats, hn::IfThenElse(mask.part[k], yes.part[k], no.part[k])); }

WINDTAIL_INLINE Floats to_float(const Ints& a) { WINDTAIL_PARTWISE(Floats, hn::ConvertTo(FloatTag{}, a.part[k])); }
WINDTAIL_INLINE Ints bits_of(const Floats& a) { WINDTAIL_PARTWISE(Ints, hn::BitCast(IntTag{}, a.part[k])); }
WINDTAIL_INLINE Floats from_bits(const Ints& a) { WINDTAIL_PARTWISE(Floats, hn::BitCast(FloatTag{}, a.part[k])); }
WINDTAIL_INLINE Floats load(const float* from) { WINDTAIL_PARTWISE(Floats, hn::LoadU(FloatTag{}, from + std::ptrdiff_t{k} * kPartLanes)); }
WINDTAIL_INLINE Ints counting_from(std::int32_t first) { WINDTAIL_PARTWISE(Ints, hn::Add(hn::Iota(IntTag{}, 0), hn::Set(IntTag{}, first + k * kPartLanes))); }
// clang-format on

/// For values within the range of the result. On x86, Highway's conversion spends four more instructions on
/// others.
WINDTAIL_INLINE Ints truncate(const Floats& a) {
#if HWY_TARGET == HWY_AVX2
  WINDTAIL_PARTWISE(Ints, hn::Vec<IntTag>{_mm256_cvttps_epi32(a.part[k].raw)});
#elif HWY_TARGET == HWY_AVX3
  WINDTAIL_PARTWISE(Ints, hn::Vec<IntTag>{_mm512_cvttps_epi32(a.part[k].raw)});
#else
  WINDTAIL_PARTWISE(Ints, hn::ConvertTo(IntTag{}, a.part[k]));
#endif
}

#if HWY_ARCH_X86
/// In each four lanes: the even ones of `a` and then those of `b`, or with `First` = 1 the odd ones. It is
/// one quick instruction, as nothing leaves its four.
template <int First>
WINDTAIL_INLINE hn::Vec<FloatTag> pick_in_fours(hn::Vec<FloatTag> a, hn::Vec<FloatTag> b) {
  constexpr int kOrder = _MM_SHUFFLE(First + 2, First, First + 2, First);
#if HWY_TARGET == HWY_AVX3
  return {_mm512_shuffle_ps(a.raw, b.raw, kOrder)};
#else
  return {_mm256_shuffle_ps(a.raw, b.raw, kOrder)};
#endif
}
#endif

WINDTAIL_INLINE Floats select(bool all, const Floats& yes, const Floats& no) { return all ? yes : no; }

WINDTAIL_INLINE void store(float* to, float a) { *to = a; }
WINDTAIL_INLINE void store(float* to, const Floats& a) {
  for (int k = 0; k < kParts; ++k) hn::StoreU(a.part[k], FloatTag{}, to + std::ptrdiff_t{k} * kPartLanes);
}

WINDTAIL_INLINE bool in_all_lanes(const Mask& mask) {
  auto all = mask.part[0];
  for (int k = 1; k < kParts; ++k) all = hn::And(all, mask.part[k]);
  return hn::AllTrue(FloatTag{}, all);
}

/// Bit i tells whether the mask holds in lane i.
WINDTAIL_INLINE std::uint64_t lane_bits(const Mask& mask) {
  static_assert(kLanes <= 64);
  std::uint64_t all = 0;
  for (int k = 0; k < kParts; ++k) {
    std::uint64_t bits = 0;  // all our processors are little-endian
    hn::StoreMaskBits(FloatTag{}, mask.part[k], reinterpret_cast<std::uint8_t*>(&bits));
    all |= bits << (k * kPartLanes);
  }
  return all;
}

template <class Tag>
WINDTAIL_INLINE hn::TFromD<Tag> get_lane(const Lanes<Tag>& lanes, int lane) {
  hn::TFromD<Tag> value{};
  memcpy(&value, reinterpret_cast<const char*>(&lanes) + lane * std::ptrdiff_t{sizeof value}, sizeof value);
  return value;
}

template <class Tag>
WINDTAIL_INLINE void set_lane(Lanes<Tag>& lanes, int lane, hn::TFromD<Tag> value) {
  memcpy(reinterpret_cast<char*>(&lanes) + lane * std::ptrdiff_t{sizeof value}, &value, sizeof value);
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
