// The passes over one slice of a guide's table. Built once for each instruction set.
//
// Each node's arithmetic is the same at any vector width, so the table is too.
#include "cpu/kernels.hpp"
#include "cpu/table_passes.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

template <class F>
WINDTAIL_INLINE F load_as(const float* from) {
  if constexpr (sizeof(F) == sizeof(float)) {
    return *from;
  } else {
    return load(from);
  }
}

/// `Count` values of F, side by side so that their sums overlap in time.
template <class F, int Count>
WINDTAIL_INLINE void mix_at(const MixedRow& row, std::size_t at, float* out) {
  constexpr std::size_t kWidth = lanes::kLanesOf<F>;
  using lanes::fma;
  F sums[Count];
  for (F& sum : sums) sum = 0.0F;
  for (std::size_t k = 0; k < row.terms; ++k) {
    const float* term = row.in + k * row.length + at;
    for (std::size_t i = 0; i < Count; ++i)
      sums[i] = fma(load_as<F>(term + i * kWidth), row.weights[k], sums[i]);
  }
  for (std::size_t i = 0; i < Count; ++i, at += kWidth) {
    const F hit = load_as<F>(row.hit + at);
    store(out + at, fma(hit, kCertain - sums[i], sums[i]));
  }
}

inline void mix_row(const MixedRow& row) {
  constexpr std::size_t kWidth = kLanes;
  std::size_t at = 0;
  for (; at + 2 * kWidth <= row.length; at += 2 * kWidth) mix_at<Floats, 2>(row, at, row.out);
  if (row.length == 1) return mix_at<float, 1>(row, 0, row.out);
  // The last vector reads on into the next row or the padding, and only its own part is kept.
  for (; at < row.length; at += kWidth) {
    float values[kWidth];
    mix_at<Floats, 1>({row.in + at, row.weights, row.terms, row.length, row.hit + at, nullptr}, 0, values);
    memcpy(row.out + at, values, sizeof(float) * (row.length - at < kWidth ? row.length - at : kWidth));
  }
}

/// A straight line between two chances overstates a tail, and one between their logs stalls a front. So
/// this is a cubic through four nodes of the chance's cube root.
WINDTAIL_INLINE Floats chance_at(const StoreMove& move, const Ints& line, const Floats& position) {
  const Floats cell = lanes::rounded(position - 0.5F);
  Floats root[4];
  for (int k = 0; k < 4; ++k)
    root[k] = gather(move.roots,
                     line + nearest(lanes::clamp(cell + static_cast<float>(k - 1), 0.0F, move.last_node)));
  const Floats rise = root[2] - root[1];
  const Floats bend_below = root[0] - root[1] + rise;
  const Floats bend_above = root[3] - root[2] - rise;
  // Beside a kink the two bends differ, and the lesser keeps the curve from overshooting.
  const Floats bend = max(min(bend_below, bend_above), 0.0F) + min(max(bend_below, bend_above), 0.0F);
  const Floats t = position - cell;
  const Floats between = max(fma(t, fma(t - 1.0F, bend * 0.5F, rise), root[1]), min(root[1], root[2]));
  return min(between * between * between, kCertain);
}

inline void move_store(const StoreMove& move, std::size_t first, std::size_t end) {
  for (std::size_t at = first; at < end; at += kLanes) {
    const Floats later = chance_at(move, nearest(load(move.line + at)), load(move.position + at));
    store(move.out + at, select(load(move.margin + at) >= 0.0F, kCertain, max(later, kLeastChance)));
  }
}

inline void cut_store(const StoreCut& cut, std::size_t first, std::size_t end) {
  for (std::size_t at = first; at < end; at += kLanes) {
    const Floats own = to_float(counting_from(static_cast<std::int32_t>(at)));
    const Floats when_cut = gather(cut.in, nearest(min(own, load(cut.line + at) + cut.cut_node)));
    const Floats kept = load(cut.kept + at);
    store(cut.out + at,
          max(fma(kept, load(cut.in + at), (1.0F - kept) * when_cut), load(cut.hit + at) * kCertain));
  }
}

inline void take_logs(const float* chances, float* logs, float* roots, std::size_t count) {
  for (std::size_t at = 0; at < count; at += kLanes) {
    const Floats log_chance = lanes::log(max(load(chances + at), kLeastChance));
    store(logs + at, log_chance - kLogCertain);
    store(roots + at, lanes::exp(log_chance * (1.0F / 3)));
  }
}

inline void add_floor(const float* logs, float floor, float* out, std::size_t count) {
  for (std::size_t at = 0; at < count; at += kLanes)
    store(out + at, lanes::log(lanes::exp(load(logs + at)) + floor));
}

template <int Axis>
WINDTAIL_INLINE Ints packed_shift(const Slopes& slopes, std::size_t at) {
  if (slopes.gain[Axis] == nullptr) return 0;
  const float* here = slopes.log_chance + at;
  const Floats rise = load(here + slopes.stride[Axis]) - load(here - slopes.stride[Axis]);
  const Floats shift = rise * load(slopes.gain[Axis] + at);
  const Floats excess = shift * (1 / slopes.bound[Axis]);
  return lanes::pack_shift<Axis>(shift / sqrt(fma(excess, excess, 1.0F)));
}

inline void pack_shifts(const Slopes& slopes, std::size_t count) {
  for (std::size_t at = 0; at < count; at += kLanes) {
    const Ints word = packed_shift<0>(slopes, at) + packed_shift<1>(slopes, at) + packed_shift<2>(slopes, at);
    memcpy(slopes.shifts + at, &word, sizeof word);
  }
}

template <>
const TablePasses& kernels() {
  static constexpr TablePasses kTable{mix_row, move_store, cut_store, take_logs, add_floor, pack_shifts};
  return kTable;
}

template <>
const Width& kernels() {
  static constexpr Width kTable{kLanes};
  return kTable;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
