// model::PathNoise for a vector of paths. Include it only through kernels.cpp.
#pragma once

#include "cpu/vector.hpp"
#include "model/noise.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using model::nearest;

using WideTag = hn::Repartition<std::uint64_t, FloatTag>;
using WordTag = hn::RebindToUnsigned<FloatTag>;

/// One register's words as 64-bit lanes: those at even places, and those at odd ones.
struct Wide {
  hn::Vec<WideTag> even, odd;
};

WINDTAIL_INLINE Wide widen(hn::Vec<IntTag> words) {
  const auto both = hn::BitCast(WideTag{}, words);
  return {both, hn::ShiftRight<32>(both)};
}

WINDTAIL_INLINE hn::Vec<IntTag> narrow(const Wide& a) {
  return hn::OddEven(hn::BitCast(IntTag{}, hn::ShiftLeft<32>(a.odd)), hn::BitCast(IntTag{}, a.even));
}

WINDTAIL_INLINE Wide multiply_low(const Wide& a, std::uint32_t factor) {
  const auto b = hn::Set(WordTag{}, factor);
  return {hn::MulEven(hn::BitCast(WordTag{}, a.even), b), hn::MulEven(hn::BitCast(WordTag{}, a.odd), b)};
}

WINDTAIL_INLINE Wide high_half(const Wide& a) {
  return {hn::ShiftRight<32>(a.even), hn::ShiftRight<32>(a.odd)};
}

WINDTAIL_INLINE Wide xor3(const Wide& late, const Wide& early, hn::Vec<WideTag> key) {
  return {hn::Xor3(late.even, early.even, key), hn::Xor3(late.odd, early.odd, key)};
}

class Noise {
 public:
  explicit Noise(const model::Stream& stream) : stream_word_(static_cast<std::int32_t>(stream.word())) {
    for (int round = 0; round < model::kPhiloxRounds; ++round) {
      for (int half = 0; half < 2; ++half) {
        keys_[round][half] = hn::Set(WideTag{}, model::philox_key(stream.seed, round, half));
      }
    }
  }

  WINDTAIL_INLINE void assign(int lane, const model::PathNoise& noise) {
    set_lane(path_, lane, static_cast<std::int32_t>(noise.path));
    set_lane(replica_, lane, static_cast<std::int32_t>(noise.replica));
  }

  /// Gives the lanes this path and those after it.
  WINDTAIL_INLINE void assign_all(const model::PathNoise& first) {
    path_ = counting_from(static_cast<std::int32_t>(first.path));
    replica_ = static_cast<std::int32_t>(first.replica);
  }

  HWY_NOINLINE void draw(int source, const Ints& block, model::Normals<Floats>& z) const {
    const Ints first_word = block + (source << model::kBlockBits);
    model::Words<Ints> bits;
    for (int k = 0; k < kParts; ++k) {
      model::Words<Wide> c{widen(first_word.part[k]), widen(hn::Set(IntTag{}, stream_word_)),
                           widen(path_.part[k]), widen(replica_.part[k])};
      HWY_UNROLL(10)
      for (const auto& key : keys_) c = model::philox_round(c, key[0], key[1]);
      bits.x.part[k] = narrow(c.x);
      bits.y.part[k] = narrow(c.y);
      bits.z.part[k] = narrow(c.z);
      bits.w.part[k] = narrow(c.w);
    }
    model::box_muller(bits.x, bits.y, z.step[0], z.step[1]);
    model::box_muller(bits.z, bits.w, z.step[2], z.step[3]);
  }

 private:
  hn::Vec<WideTag> keys_[model::kPhiloxRounds][2];
  Ints path_ = 0;
  Ints replica_ = 0;
  std::int32_t stream_word_;
};

}  // namespace windtail::cpu::WINDTAIL_TARGET
