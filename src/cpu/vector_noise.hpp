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
    align();
  }

  /// Call it after assign(), before a draw for all lanes at one block. It works out what Philox's first two
  /// rounds make of the paths alone.
  WINDTAIL_INLINE void align() {
    for (int k = 0; k < kParts; ++k) {
      const Wide zero = widen(hn::Zero(IntTag{}));
      first_round_[k] = model::philox_round<Wide>(
          {zero, widen(hn::Set(IntTag{}, stream_word_)), widen(path_.part[k]), widen(replica_.part[k])},
          keys_[0][0], keys_[0][1]);
      first_round_[k].w = multiply_low(first_round_[k].x, model::kPhiloxFactorX);
      first_round_[k].x = high_half(first_round_[k].w);
    }
  }

  HWY_NOINLINE void draw(int source, std::int32_t block, model::Normals<Floats>& z) const {
    const std::uint64_t product = model::multiply_low(
        static_cast<std::uint32_t>(block + (source << model::kBlockBits)), model::kPhiloxFactorX);
    const auto high = hn::Set(WideTag{}, model::high_half(product));
    const auto low = hn::Set(WideTag{}, product);
    finish<2>(SecondRound{*this, high, low}, z);
  }

  HWY_NOINLINE void draw(int source, const Ints& block, model::Normals<Floats>& z) const {
    finish<0>(Counters{*this, block + (source << model::kBlockBits)}, z);
  }

 private:
  struct Counters {
    const Noise& noise;
    Ints first_word;

    [[nodiscard]] WINDTAIL_INLINE model::Words<Wide> of(int k) const {
      return {widen(first_word.part[k]), widen(hn::Set(IntTag{}, noise.stream_word_)),
              widen(noise.path_.part[k]), widen(noise.replica_.part[k])};
    }
  };

  /// From the two halves of the first round's product for the block.
  struct SecondRound {
    const Noise& noise;
    hn::Vec<WideTag> high, low;

    [[nodiscard]] WINDTAIL_INLINE model::Words<Wide> of(int k) const {
      const model::Words<Wide>& kept = noise.first_round_[k];
      const Wide second =
          multiply_low({hn::Xor(kept.z.even, high), hn::Xor(kept.z.odd, high)}, model::kPhiloxFactorZ);
      return {xor3(high_half(second), kept.y, noise.keys_[1][0]), second,
              xor3(kept.x, {low, low}, noise.keys_[1][1]), kept.w};
    }
  };

  /// Two registers go through the rounds side by side, so that neither waits for its products.
  template <int FirstRound, class Start>
  WINDTAIL_INLINE void finish(const Start& start, model::Normals<Floats>& z) const {
    model::Words<Ints> bits;
    for (int k = 0; k < kParts; k += 2) {
      model::Words<Wide> both[2]{start.of(k), start.of(k + 1)};
      HWY_UNROLL(10)
      for (int round = FirstRound; round < model::kPhiloxRounds; ++round) {
        for (model::Words<Wide>& c : both) c = model::philox_round(c, keys_[round][0], keys_[round][1]);
      }
      for (int i = 0; i < 2; ++i) {
        bits.x.part[k + i] = narrow(both[i].x);
        bits.y.part[k + i] = narrow(both[i].y);
        bits.z.part[k + i] = narrow(both[i].z);
        bits.w.part[k + i] = narrow(both[i].w);
      }
    }
    model::box_muller(bits.x, bits.y, z.step[0], z.step[1]);
    model::box_muller(bits.z, bits.w, z.step[2], z.step[3]);
  }

  /// The first round's y and z at block 0; and in x and w, the two halves of the second round's first
  /// product.
  model::Words<Wide> first_round_[kParts];
  hn::Vec<WideTag> keys_[model::kPhiloxRounds][2];
  Ints path_ = 0;
  Ints replica_ = 0;
  std::int32_t stream_word_;
};

}  // namespace windtail::cpu::WINDTAIL_TARGET
