// lanes::PathNoise for a vector of paths. Include it only from a cpu_kernels.cpp.
#pragma once

#include "cpu/vector_gather.hpp"
#include "cpu/vector_product.hpp"
#include "lanes/noise.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using lanes::nearest;

class Noise {
 public:
  explicit Noise(const lanes::Stream& stream) : stream_word_(static_cast<std::int32_t>(stream.word())) {
    for (int round = 0; round < lanes::kPhiloxRounds; ++round) {
      for (int half = 0; half < 2; ++half) {
        keys_[round][half] = key_of(lanes::philox_key(stream.seed, round, half));
      }
    }
  }

  WINDTAIL_INLINE void assign(int lane, const lanes::PathNoise& noise) {
    set_lane(path_, lane, static_cast<std::int32_t>(noise.path));
    set_lane(replica_, lane, static_cast<std::int32_t>(noise.replica));
  }

  /// Gives the lanes this path and those after it.
  WINDTAIL_INLINE void assign_all(const lanes::PathNoise& first) {
    path_ = counting_from(static_cast<std::int32_t>(first.path));
    replica_ = static_cast<std::int32_t>(first.replica);
    align();
  }

  /// Call it after assign(), before any draw. It works out what Philox's first two rounds make of the
  /// paths alone.
  WINDTAIL_INLINE void align() {
    for (int k = 0; k < kParts; ++k) {
      const Wide zero = widen(hn::Zero(IntTag{}));
      first_round_[k] = lanes::philox_round<Wide>({zero, widen(hn::Set(IntTag{}, stream_word_)),
                                                   widen(path_.part[k]), crossed(widen(replica_.part[k]))},
                                                  keys_[0][0], keys_[0][1]);
      first_round_[k].w = multiply_low(first_round_[k].x, lanes::kPhiloxFactorX);
      first_round_[k].x = high_half(first_round_[k].w);
    }
  }

  HWY_NOINLINE void draw(int source, std::int32_t block, lanes::Normals<Floats>& z) const {
    const std::uint64_t product = lanes::multiply_low(
        static_cast<std::uint32_t>(block + (source << lanes::kBlockBits)), lanes::kPhiloxFactorX);
    finish(BlockProduct{widen_all(static_cast<std::uint32_t>(product >> 32)),
                        widen_all(static_cast<std::uint32_t>(product))},
           z);
  }

  HWY_NOINLINE void draw(int source, const Ints& block, lanes::Normals<Floats>& z) const {
    finish(OwnBlocks{block + (source << lanes::kBlockBits)}, z);
  }

 private:
  /// The two halves of the first round's product for a block. As it stands, it serves every part.
  struct BlockProduct {
    Wide high, low;

    [[nodiscard]] WINDTAIL_INLINE BlockProduct of(int /*part*/) const { return *this; }
  };

  struct OwnBlocks {
    Ints first_word;

    [[nodiscard]] WINDTAIL_INLINE BlockProduct of(int part) const {
      const Wide product = multiply_low(widen(first_word.part[part]), lanes::kPhiloxFactorX);
      return {high_half(product), product};
    }
  };

  static WINDTAIL_INLINE Wide widen_all(std::uint32_t word) {
    return widen(hn::Set(IntTag{}, static_cast<std::int32_t>(word)));
  }

  [[nodiscard]] WINDTAIL_INLINE lanes::Words<Wide> second_round(int part, const BlockProduct& block) const {
    const lanes::Words<Wide>& kept = first_round_[part];
    const Wide second = multiply_low(kept.z ^ block.high, lanes::kPhiloxFactorZ);
    return {xor3(high_half(second), kept.y, keys_[1][0]), second, xor3(kept.x, block.low, keys_[1][1]),
            kept.w};
  }

  template <class Blocks>
  WINDTAIL_INLINE void finish(const Blocks& blocks, lanes::Normals<Floats>& z) const {
    lanes::Words<Ints> bits;
    for (int k = 0; k < kParts; k += kTogether) {
      lanes::Words<Wide> words[kTogether];
      for (int i = 0; i < kTogether; ++i) words[i] = second_round(k + i, blocks.of(k + i));
      HWY_UNROLL(10)
      for (int round = 2; round < lanes::kPhiloxRounds; ++round) {
        for (lanes::Words<Wide>& c : words) c = lanes::philox_round(c, keys_[round][0], keys_[round][1]);
      }
      for (int i = 0; i < kTogether; ++i) {
        bits.x.part[k + i] = narrow(words[i].x);
        bits.y.part[k + i] = narrow(crossed(words[i].y));
        bits.z.part[k + i] = narrow(words[i].z);
        bits.w.part[k + i] = narrow(crossed(words[i].w));
      }
    }
    lanes::box_muller(bits.x, bits.y, z.step[0], z.step[1]);
    lanes::box_muller(bits.z, bits.w, z.step[2], z.step[3]);
  }

  /// The first round's y and z at block 0; and in x and w, the two halves of the second round's first
  /// product.
  lanes::Words<Wide> first_round_[kParts];
  Key keys_[lanes::kPhiloxRounds][2];
  Ints path_ = 0;
  Ints replica_ = 0;
  std::int32_t stream_word_;
};

}  // namespace windtail::cpu::WINDTAIL_TARGET
