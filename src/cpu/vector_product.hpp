// Philox's products of 32 by 32 bits, in one register's lanes. Include it only from a cpu_kernels.cpp.
#pragma once

#include "cpu/vector.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using WideTag = hn::Repartition<std::uint64_t, FloatTag>;
using WordTag = hn::RebindToUnsigned<FloatTag>;

#if HWY_ARCH_X86

// The words stay packed between the rounds, so that the registers hold all parts of a value at once.

using Key = hn::Vec<WordTag>;
/// The registers that go through the rounds side by side, so that none waits for its products.
inline constexpr int kTogether = kParts;

/// The two halves of each product. A word is a low half.
struct Wide {
  hn::Vec<WordTag> low, high;
};

WINDTAIL_INLINE Key key_of(std::uint32_t word) { return hn::Set(WordTag{}, word); }
WINDTAIL_INLINE Wide widen(hn::Vec<IntTag> words) { return {hn::BitCast(WordTag{}, words), key_of(0)}; }
WINDTAIL_INLINE hn::Vec<IntTag> narrow(const Wide& a) { return hn::BitCast(IntTag{}, a.low); }
WINDTAIL_INLINE Wide high_half(const Wide& a) { return {a.high, key_of(0)}; }
WINDTAIL_INLINE Wide operator^(const Wide& a, const Wide& b) { return {hn::Xor(a.low, b.low), key_of(0)}; }

/// The whole products of the words at even places, and of those at odd ones.
struct Products {
  hn::Vec<WideTag> even, odd;

  WINDTAIL_INLINE Products(hn::Vec<WordTag> a, Key b)
      : even(hn::MulEven(a, b)),
        odd(hn::MulEven(hn::BitCast(WordTag{}, hn::ShiftRight<32>(hn::BitCast(WideTag{}, a))), b)) {}
};

#if HWY_TARGET == HWY_AVX3

/// Here y and w lie as x and z do.
WINDTAIL_INLINE Wide crossed(const Wide& a) { return a; }

/// A masked shuffle swaps the halves of one set of products, and blends them into the other.
WINDTAIL_INLINE Wide multiply_low(const Wide& a, std::uint32_t factor) {
  const Products products(a.low, key_of(factor));
  return {{_mm512_mask_shuffle_epi32(products.even.raw, 0xAAAA, products.odd.raw, _MM_PERM_CDAB)},
          {_mm512_mask_shuffle_epi32(products.odd.raw, 0x5555, products.even.raw, _MM_PERM_CDAB)}};
}

#else

/// Swaps the middle two of every four lanes.
WINDTAIL_INLINE Wide crossed(const Wide& a) { return {{_mm256_shuffle_epi32(a.low.raw, 0xD8)}, key_of(0)}; }

/// The high halves come out crossed, as one shuffle collects them. That does no harm: a round mixes the high
/// halves of x and z with y and w, and gives the low halves to those. So if y and w lie crossed against x and
/// z before a round, they do after it too, and after two rounds every word is back in its lane.
WINDTAIL_INLINE Wide multiply_low(const Wide& a, std::uint32_t factor) {
  const Products products(a.low, key_of(factor));
  const auto high =
      pick_in_fours<1>(hn::BitCast(FloatTag{}, products.even), hn::BitCast(FloatTag{}, products.odd));
  return {hn::Mul(a.low, key_of(factor)), hn::BitCast(WordTag{}, high)};
}

#endif

WINDTAIL_INLINE Wide xor3(const Wide& late, const Wide& early, Key key) {
  return {hn::Xor3(late.low, early.low, key), key_of(0)};
}

#else

// On Arm, each word keeps a 64-bit lane of its own, which spares all shuffles.

using Key = hn::Vec<WideTag>;
inline constexpr int kTogether = 2;

/// The words at even places, and those at odd ones.
struct Wide {
  hn::Vec<WideTag> even, odd;
};

WINDTAIL_INLINE Key key_of(std::uint32_t word) { return hn::Set(WideTag{}, word); }

WINDTAIL_INLINE Wide widen(hn::Vec<IntTag> words) {
  const auto both = hn::BitCast(WideTag{}, words);
  return {both, hn::ShiftRight<32>(both)};
}

WINDTAIL_INLINE hn::Vec<IntTag> narrow(const Wide& a) {
  return hn::OddEven(hn::BitCast(IntTag{}, hn::ShiftLeft<32>(a.odd)), hn::BitCast(IntTag{}, a.even));
}

/// Here y and w lie as x and z do.
WINDTAIL_INLINE Wide crossed(const Wide& a) { return a; }

WINDTAIL_INLINE Wide high_half(const Wide& a) {
  return {hn::ShiftRight<32>(a.even), hn::ShiftRight<32>(a.odd)};
}
WINDTAIL_INLINE Wide operator^(const Wide& a, const Wide& b) {
  return {hn::Xor(a.even, b.even), hn::Xor(a.odd, b.odd)};
}

WINDTAIL_INLINE Wide multiply_low(const Wide& a, std::uint32_t factor) {
  const auto b = hn::Set(WordTag{}, factor);
  return {hn::MulEven(hn::BitCast(WordTag{}, a.even), b), hn::MulEven(hn::BitCast(WordTag{}, a.odd), b)};
}

WINDTAIL_INLINE Wide xor3(const Wide& late, const Wide& early, Key key) {
  return {hn::Xor3(late.even, early.even, key), hn::Xor3(late.odd, early.odd, key)};
}

#endif

}  // namespace windtail::cpu::WINDTAIL_TARGET
