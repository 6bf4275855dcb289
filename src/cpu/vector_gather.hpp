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

#if HWY_TARGET == HWY_AVX2

// Each entry is loaded into every lane of a register, and blends keep the one that is its own. A wide load of
// what several narrow stores had just written would have to wait for those to reach the cache.

template <class Entry>
WINDTAIL_INLINE Entry entry_at(const void* place) {
  Entry entry;
  memcpy(&entry, place, sizeof entry);
  return entry;
}

template <class Scalar>
WINDTAIL_INLINE auto gather(const Scalar* table, const Ints& index) {
  using Tag = hn::Rebind<Scalar, FloatTag>;
  const Places places(index);
  Lanes<Tag> lanes;
  for (std::ptrdiff_t k = 0; k < kParts; ++k) {
    __m256 each[kPartLanes];
    for (int lane = 0; lane < kPartLanes; ++lane)
      each[lane] = _mm256_set1_ps(entry_at<float>(table + places.first[k * kPartLanes + lane]));
    const __m256 low = _mm256_blend_ps(_mm256_blend_ps(each[0], each[1], 0xAA),
                                       _mm256_blend_ps(each[2], each[3], 0xAA), 0xCC);
    const __m256 high = _mm256_blend_ps(_mm256_blend_ps(each[4], each[5], 0xAA),
                                        _mm256_blend_ps(each[6], each[7], 0xAA), 0xCC);
    lanes.part[k] = hn::BitCast(Tag{}, hn::Vec<FloatTag>{_mm256_blend_ps(low, high, 0xF0)});
  }
  return lanes;
}

WINDTAIL_INLINE void gather_pair(const float* table, const Ints& index, Floats& own, Floats& next) {
  const Places places(index);
  for (std::ptrdiff_t k = 0; k < kParts; ++k) {
    // A shuffle works within each half of a register, so one has the pairs of lanes 0, 1, 4 and 5.
    __m256 fours[2];
    for (std::ptrdiff_t i = 0; i < 2; ++i) {
      const std::int32_t* place = places.first + k * kPartLanes + 2 * i;
      __m256d pairs[4];
      for (int j = 0; j < 4; ++j)
        pairs[j] = _mm256_set1_pd(entry_at<double>(table + place[j % 2 + j / 2 * 4]));
      fours[i] = _mm256_castpd_ps(_mm256_blend_pd(_mm256_blend_pd(pairs[0], pairs[1], 0xA),
                                                  _mm256_blend_pd(pairs[2], pairs[3], 0xA), 0xC));
    }
    own.part[k].raw = _mm256_shuffle_ps(fours[0], fours[1], 0x88);
    next.part[k].raw = _mm256_shuffle_ps(fours[0], fours[1], 0xDD);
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
