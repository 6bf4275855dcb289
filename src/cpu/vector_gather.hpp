// Each lane's own entry of a table. Include it only from a cpu_kernels.cpp.
//
// Plain loads are quicker than the gather instructions of most processors, and by far so once their microcode
// guards against Downfall.
#pragma once

#include "cpu/vector.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

/// The lanes' indices in memory, from where plain loads can take them.
struct Places {
  std::int32_t all[kLanes];
  const std::int32_t* first = all;

  WINDTAIL_INLINE explicit Places(const Ints& index) {
    memcpy(all, &index, sizeof all);
    asm("" : "+r"(first) : "m"(all));  // or the compiler takes them out of the registers one by one
  }
};

#if HWY_ARCH_X86

// Each entry is loaded into every lane of a register, and blends keep the one that is its own. A wide load of
// what several narrow stores had just written would have to wait for those to reach the cache.

/// `Span` lanes of the first, then as many of the second, and so on in turn.
template <int Span, class Vector>
WINDTAIL_INLINE Vector alternate(Vector first, Vector second) {
  constexpr int kPattern = Span == 1 ? 0xAAAA : Span == 2 ? 0xCCCC : Span == 4 ? 0xF0F0 : 0xFF00;
  constexpr int kFromSecond = kPattern & ((1 << sizeof(Vector) / sizeof(hn::TFromV<Vector>)) - 1);
  constexpr bool kHasFloats = hwy::IsSame<hn::TFromV<Vector>, float>();
#if HWY_TARGET == HWY_AVX3
  if constexpr (kHasFloats) return {_mm512_mask_blend_ps(kFromSecond, first.raw, second.raw)};
  if constexpr (!kHasFloats) return {_mm512_mask_blend_pd(kFromSecond, first.raw, second.raw)};
#else
  if constexpr (kHasFloats) return {_mm256_blend_ps(first.raw, second.raw, kFromSecond)};
  if constexpr (!kHasFloats) return {_mm256_blend_pd(first.raw, second.raw, kFromSecond)};
#endif
}

/// A register that repeats `Count` entries. Their places come in twos, which begin `Apart` from each other.
template <class Entry, int Count, int Apart, class Scalar>
WINDTAIL_INLINE auto entries_at(const Scalar* table, const std::int32_t* places) {
  if constexpr (Count == 1) {
    Entry entry;
    memcpy(&entry, table + *places, sizeof entry);
    return hn::Set(hn::Repartition<Entry, FloatTag>{}, entry);
  } else {
    constexpr int kSecondHalf = Count == 2 ? 1 : Count / 4 * Apart;
    return alternate<Count / 2>(entries_at<Entry, Count / 2, Apart>(table, places),
                                entries_at<Entry, Count / 2, Apart>(table, places + kSecondHalf));
  }
}

template <class Scalar>
WINDTAIL_INLINE auto gather(const Scalar* table, const Ints& index) {
  using Tag = hn::Rebind<Scalar, FloatTag>;
  const Places places(index);
  Lanes<Tag> lanes;
  HWY_UNROLL(4)
  for (std::ptrdiff_t k = 0; k < kParts; ++k)
    lanes.part[k] =
        hn::BitCast(Tag{}, entries_at<float, kPartLanes, 2>(table, places.first + k * kPartLanes));
  return lanes;
}

WINDTAIL_INLINE void gather_pair(const float* table, const Ints& index, Floats& own, Floats& next) {
  const Places places(index);
  HWY_UNROLL(4)
  for (std::ptrdiff_t k = 0; k < kParts; ++k) {
    // A pair is loaded as one double. The first register has those of lanes 0, 1, 4, 5 and so on.
    const std::int32_t* first = places.first + k * kPartLanes;
    const auto low = hn::BitCast(FloatTag{}, entries_at<double, kPartLanes / 2, 4>(table, first));
    const auto high = hn::BitCast(FloatTag{}, entries_at<double, kPartLanes / 2, 4>(table, first + 2));
    own.part[k] = pick_in_fours<0>(low, high);
    next.part[k] = pick_in_fours<1>(low, high);
  }
}

#else

/// Copies `Count` entries from each lane's place in a table.
template <int Count, class Scalar>
WINDTAIL_INLINE void copy_entries(const Scalar* table, const Ints& index, Scalar* to) {
  const Places places(index);
  asm("" : "+r"(to));
  HWY_UNROLL(16)
  for (std::ptrdiff_t lane = 0; lane < kLanes; ++lane)
    memcpy(to + Count * lane, table + places.first[lane], Count * sizeof(Scalar));
}

template <class Scalar>
WINDTAIL_INLINE auto gather(const Scalar* table, const Ints& index) {
  Scalar values[kLanes];
  copy_entries<1>(table, index, values);
  Lanes<hn::Rebind<Scalar, FloatTag>> lanes;
  for (std::ptrdiff_t k = 0; k < kParts; ++k)
    lanes.part[k] = hn::LoadU(hn::Rebind<Scalar, FloatTag>{}, values + k * kPartLanes);
  return lanes;
}

WINDTAIL_INLINE void gather_pair(const float* table, const Ints& index, Floats& own, Floats& next) {
  float pairs[2 * kLanes];
  copy_entries<2>(table, index, pairs);
  for (std::ptrdiff_t k = 0; k < kParts; ++k) {
    const auto low = hn::LoadU(FloatTag{}, pairs + 2 * k * kPartLanes);
    const auto high = hn::LoadU(FloatTag{}, pairs + (2 * k + 1) * kPartLanes);
    own.part[k] = hn::ConcatEven(FloatTag{}, high, low);
    next.part[k] = hn::ConcatOdd(FloatTag{}, high, low);
  }
}

#endif

}  // namespace windtail::cpu::WINDTAIL_TARGET
