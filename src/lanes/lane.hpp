// The operations that a model may use on a lane, here for a single one: float in a CUDA thread, double
// for records. cpu/vector.hpp offers the same names for SIMD vectors. Each rounds alike on every device.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#ifdef __CUDACC__
#define WINDTAIL_INLINE __host__ __device__ __forceinline__
#else
// Never emitted out of line, so the linker cannot swap in a copy that was built for a newer processor.
#define WINDTAIL_INLINE inline __attribute__((always_inline))
#endif

// A GPU keeps an array in registers only if every index is known when compiling.
#ifdef __CUDA_ARCH__
#define WINDTAIL_UNROLL _Pragma("unroll")
#else
#define WINDTAIL_UNROLL
#endif

// A loop of few and unknown turns. A GPU's compiler would unroll it sixteenfold, and spend more on the
// remainder.
#ifdef __CUDA_ARCH__
#define WINDTAIL_FEW_TURNS _Pragma("unroll 1")
#else
#define WINDTAIL_FEW_TURNS
#endif

// A short loop that a CPU should run as vectors, which it would not once the loop was unrolled.
#ifdef __CUDA_ARCH__
#define WINDTAIL_SIDE_BY_SIDE _Pragma("unroll")
#elif defined(__CUDACC__) || defined(__clang__)
#define WINDTAIL_SIDE_BY_SIDE
#else
#define WINDTAIL_SIDE_BY_SIDE _Pragma("GCC unroll 1")
#endif

namespace windtail::lanes {

/// Stands for infinity, and stays a number under arithmetic.
inline constexpr float kHuge = 1e30F;

WINDTAIL_INLINE float fma(float a, float b, float c) { return ::fmaf(a, b, c); }
WINDTAIL_INLINE double fma(double a, double b, double c) { return ::fma(a, b, c); }
WINDTAIL_INLINE float sqrt(float a) { return ::sqrtf(a); }
WINDTAIL_INLINE float abs(float a) { return ::fabsf(a); }

#ifdef __CUDA_ARCH__
WINDTAIL_INLINE float min(float a, float b) { return ::fminf(a, b); }
WINDTAIL_INLINE float max(float a, float b) { return ::fmaxf(a, b); }
#else
WINDTAIL_INLINE float min(float a, float b) { return a < b ? a : b; }
WINDTAIL_INLINE float max(float a, float b) { return a > b ? a : b; }
#endif

// The bits of sqrt() and of a quotient, for a narrower range of values. A GPU has neither operation. Its
// compiler refines an approximate 1 / √a or 1 / b by Newton's method, and branches to a slow routine for
// values that are tiny or huge. These are its steps without that branch, so they round as it does. `devices
// --check` tries them.
#ifdef __CUDA_ARCH__
/// For 0, and for finite values from 2^-101.
WINDTAIL_INLINE float quick_sqrt(float a) {
  float inverse = 0;
  asm("rsqrt.approx.ftz.f32 %0, %1;" : "=f"(inverse) : "f"(max(a, 0x1p-101F)));
  const float root = a * inverse;
  return fma(fma(-root, root, a), inverse * 0.5F, root);
}

/// For values from 0 to 2^79. Powers of two scale exactly.
WINDTAIL_INLINE float small_sqrt(float a) { return quick_sqrt(a * 0x1p48F) * 0x1p-24F; }

/// For sizes from 2^-40 to 2^40, and for a = 0.
WINDTAIL_INLINE float quick_quotient(float a, float b) {
  float inverse = 0;
  asm("rcp.approx.ftz.f32 %0, %1;" : "=f"(inverse) : "f"(b));
  inverse = fma(inverse, fma(-b, inverse, 1.0F), inverse);
  const float quotient = a * inverse;
  return fma(inverse, fma(-b, quotient, a), quotient);
}
#else
template <class F>
WINDTAIL_INLINE F quick_quotient(F a, F b) {
  return a / b;
}

template <class F>
WINDTAIL_INLINE F quick_sqrt(F a) {
  return sqrt(a);
}

template <class F>
WINDTAIL_INLINE F small_sqrt(F a) {
  return sqrt(a);
}
#endif

WINDTAIL_INLINE double min(double a, double b) { return a < b ? a : b; }
WINDTAIL_INLINE double max(double a, double b) { return a > b ? a : b; }
WINDTAIL_INLINE std::int32_t min(std::int32_t a, std::int32_t b) { return a < b ? a : b; }

WINDTAIL_INLINE float select(bool condition, float yes, float no) { return condition ? yes : no; }
WINDTAIL_INLINE double select(bool condition, double yes, double no) { return condition ? yes : no; }

/// Whether a condition holds in every lane. A shortcut on it must give the bits of the long way.
WINDTAIL_INLINE bool in_all_lanes(bool condition) { return condition; }

WINDTAIL_INLINE float to_float(std::int32_t a) { return static_cast<float>(a); }
WINDTAIL_INLINE std::int32_t truncate(float a) { return static_cast<std::int32_t>(a); }

WINDTAIL_INLINE std::int32_t bits_of(float a) {
  std::int32_t bits = 0;
  memcpy(&bits, &a, sizeof bits);
  return bits;
}

WINDTAIL_INLINE float from_bits(std::int32_t bits) {
  float a = 0;
  memcpy(&a, &bits, sizeof a);
  return a;
}

template <int Bits>
WINDTAIL_INLINE std::int32_t shift_left(std::int32_t a) {
  return static_cast<std::int32_t>(static_cast<std::uint32_t>(a) << Bits);
}

/// Keeps the sign.
template <int Bits>
WINDTAIL_INLINE std::int32_t shift_right(std::int32_t a) {
  return a >> Bits;
}

WINDTAIL_INLINE float gather(const float* table, std::int32_t index) { return table[index]; }
WINDTAIL_INLINE std::int32_t gather(const std::int32_t* table, std::int32_t index) { return table[index]; }

WINDTAIL_INLINE void gather_pair(const float* table, std::int32_t index, float& own, float& next) {
  own = table[index];
  next = table[index + 1];
}

template <class F>
inline constexpr int kLanesOf = sizeof(F) / 4;

WINDTAIL_INLINE float get_lane(float value, int /*lane*/) { return value; }
WINDTAIL_INLINE std::int32_t get_lane(std::int32_t value, int /*lane*/) { return value; }
WINDTAIL_INLINE void set_lane(float& lanes, int /*lane*/, float value) { lanes = value; }
WINDTAIL_INLINE void set_lane(std::int32_t& lanes, int /*lane*/, std::int32_t value) { lanes = value; }

/// The product of the low halves of two 64-bit lanes, and the high half of one.
WINDTAIL_INLINE std::uint64_t multiply_low(std::uint64_t a, std::uint32_t b) { return (a & 0xFFFFFFFFU) * b; }
WINDTAIL_INLINE std::uint64_t high_half(std::uint64_t a) { return a >> 32; }
WINDTAIL_INLINE std::uint64_t xor3(std::uint64_t a, std::uint64_t b, std::uint64_t c) { return a ^ b ^ c; }

template <class F, class Low, class High>
WINDTAIL_INLINE F clamp(F a, Low low, High high) {
  return min(max(a, low), high);
}

/// The nearest whole number to a value below 2^22 in size. Adding 1.5 × 2^23 leaves it in the low bits,
/// which is quicker than a conversion.
inline constexpr float kRounder = 0x1.8p23F;

template <class F>
WINDTAIL_INLINE auto nearest(F a) {
  return bits_of(a + kRounder) - bits_of(kRounder);
}

template <class F>
WINDTAIL_INLINE F rounded(F a) {
  return (a + kRounder) - kRounder;
}

/// Interpolates between table[first + i] and its successor, at position = i + fraction >= 0.
template <class F, class Index>
WINDTAIL_INLINE F interpolate(const float* table, Index first, F position) {
  const auto node = truncate(position);
  F below;
  F above;
  gather_pair(table, first + node, below, above);
  return fma(position - to_float(node), above - below, below);
}

}  // namespace windtail::lanes
