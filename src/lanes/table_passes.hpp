// The passes over the nodes of a guide's table, from which estimate/table/solver.cpp solves it.
//
// A pass is called with `at`: one node in a GPU's thread, or a vector of consecutive ones. at.load() and
// at.store() reach those nodes' entries in an array. Each node's arithmetic is the same at any width, so the
// table has the same bits on every device.
#pragma once

#include "lanes/guide.hpp"

namespace windtail::lanes {

/// Chances are scaled up, so that their products with small weights stay normal numbers.
inline constexpr float kCertain = 1e18F;
inline constexpr float kLogCertain = 41.4465317F;
inline constexpr float kLeastChance = 1e-14F;

/// Slices are padded to a multiple of this, which every target's lanes divide, and by at least this much.
inline constexpr std::int32_t kSlicePadding = 64;

/// Reads the chance at the store to which each node moves. A line is the nodes that differ only in store.
struct MoveStore {
  const float* roots;     ///< Cube roots of the chances.
  const float* line;      ///< The first node of each node's line.
  const float* position;  ///< Where along the line its store goes.
  float last_node;
  const float* margin;  ///< A node that is in the event itself is certain.
  float* out;

  template <class Nodes>
  WINDTAIL_INLINE void operator()(const Nodes& at) const {
    const auto later = chance_at(nearest(at.load(line)), at.load(position));
    at.store(out, select(at.load(margin) >= 0.0F, kCertain, max(later, kLeastChance)));
  }

  /// A straight line between two chances overstates a tail, and one between their logs stalls a front. So
  /// this is a cubic through four nodes of the chance's cube root.
  template <class Index, class F>
  [[nodiscard]] WINDTAIL_INLINE F chance_at(const Index& first, const F& along) const {
    const F cell = rounded(along - 0.5F);
    F root[4];
    WINDTAIL_UNROLL
    for (int k = 0; k < 4; ++k)
      root[k] = gather(roots, first + nearest(clamp(cell + static_cast<float>(k - 1), 0.0F, last_node)));
    const F rise = root[2] - root[1];
    const F bend_below = root[0] - root[1] + rise;
    const F bend_above = root[3] - root[2] - rise;
    // Beside a kink the two bends differ, and the lesser keeps the curve from overshooting.
    const F bend = max(min(bend_below, bend_above), 0.0F) + min(max(bend_below, bend_above), 0.0F);
    const F t = along - cell;
    const F between = max(fma(t, fma(t - 1.0F, bend * 0.5F, rise), root[1]), min(root[1], root[2]));
    return min(between * between * between, kCertain);
  }
};

/// One row of a banded transition matrix: its weights, and the node to which the first of them leads.
struct BandRow {
  std::int32_t first_node;
  std::int32_t first_weight;
  std::int32_t weights;
};

/// The expectation over one noisy axis's move, raised toward certainty by the chance of a hit on the way.
struct MixAxis {
  const float* in;
  const BandRow* rows;  ///< One for each node of the axis.
  const float* weights;
  TableAxis axis;
  std::int32_t nodes;  ///< Of a slice, without its padding.
  const float* hit;
  float* out;

  /// For `Count` values side by side, so that their sums overlap in time. They must be at one node of the
  /// axis.
  template <int Count, class Nodes, class F>
  WINDTAIL_INLINE void mix(const Nodes& at, std::int32_t along, F* sums) const {
    const BandRow row = rows[along];
    const float* term = in + std::ptrdiff_t{row.first_node - along} * axis.stride;
    for (std::ptrdiff_t i = 0; i < Count; ++i) sums[i] = 0.0F;
    for (std::int32_t k = 0; k < row.weights; ++k, term += axis.stride) {
      for (std::ptrdiff_t i = 0; i < Count; ++i)
        sums[i] = fma(at.load(term + i * kLanesOf<F>), weights[row.first_weight + k], sums[i]);
    }
    for (std::ptrdiff_t i = 0; i < Count; ++i)
      sums[i] = fma(at.load(hit + i * kLanesOf<F>), kCertain - sums[i], sums[i]);
  }

  /// For a single node. Vectors take a row at a time.
  template <class Node>
  WINDTAIL_INLINE void operator()(const Node& at) const {
    if (at.first >= nodes) return;
    float sum = 0;
    mix<1>(at, at.first / axis.stride % axis.nodes, &sum);
    at.store(out, sum);
  }
};

/// With the chance 1 - kept, a node's store is cut down to the node `cut_node`.
struct CutStore {
  const float* in;
  const float* line;
  float cut_node;
  const float* kept;
  const float* hit;  ///< No chance falls below it.
  float* out;

  template <class Nodes>
  WINDTAIL_INLINE void operator()(const Nodes& at) const {
    const auto when_cut = gather(in, nearest(min(to_float(at.numbers()), at.load(line) + cut_node)));
    const auto stays = at.load(kept);
    at.store(out, max(fma(stays, at.load(in), (1.0F - stays) * when_cut), at.load(hit) * kCertain));
  }
};

struct TakeLogs {
  const float* chances;
  float* logs;
  float* roots;

  template <class Nodes>
  WINDTAIL_INLINE void operator()(const Nodes& at) const {
    const auto log_chance = log(max(at.load(chances), kLeastChance));
    at.store(logs, log_chance - kLogCertain);
    at.store(roots, exp(log_chance * (1.0F / 3)));
  }
};

/// Adds a constant to the chances, in place. Like the next pass, it takes every slice at once.
struct AddFloor {
  float* logs;
  float floor;

  template <class Nodes>
  WINDTAIL_INLINE void operator()(const Nodes& at) const {
    at.store(logs + at.slice_start, log(exp(at.load(logs + at.slice_start)) + floor));
  }
};

/// An axis's shift is its gain times the rise of the log chance between a node's neighbours.
///
/// That is the mean of the ideal law of its normal, φ(z) h(next) / E[h(next)]. The law's variance is 1 plus
/// the bend of the log chance times (2 × gain)². An excess means a second hump: a jump toward the event. A
/// node's ripeness rises by one for each sixfold of that excess.
struct PackShifts {
  const float* log_chance;  ///< Readable for a stride beyond both ends, where the gains are 0.
  const float* gain[3];     ///< For each node of a slice, or null for an axis that does not matter.
  std::ptrdiff_t stride[3];
  float per_bound[3];   ///< Large shifts level off at the bound.
  float per_excess[3];  ///< Above 0 for the one axis that may jump.
  std::int32_t* shifts;

  template <class Nodes>
  WINDTAIL_INLINE void operator()(const Nodes& at) const {
    at.store(shifts + at.slice_start, packed<0>(at) + packed<1>(at) + packed<2>(at));
  }

  template <int Axis, class Nodes>
  [[nodiscard]] WINDTAIL_INLINE auto packed(const Nodes& at) const -> decltype(at.numbers()) {
    if (gain[Axis] == nullptr) return 0;
    const float* here = log_chance + at.slice_start;
    const auto shift = (at.load(here + stride[Axis]) - at.load(here - stride[Axis])) * at.load(gain[Axis]);
    const auto excess = shift * per_bound[Axis];
    const auto word = pack_shift<Axis>(shift / sqrt(fma(excess, excess, 1.0F)));
    return per_excess[Axis] > 0 ? word + ripeness<Axis>(at) : word;
  }

  template <int Axis, class Nodes>
  [[nodiscard]] WINDTAIL_INLINE auto ripeness(const Nodes& at) const {
    constexpr float kPerLogSix = 0.558F;
    const float* here = log_chance + at.slice_start;
    const auto bend = fma(at.load(here), -2.0F, at.load(here + stride[Axis]) + at.load(here - stride[Axis]));
    const auto excess = bend * at.load(gain[Axis]) * at.load(gain[Axis]) * (4 * per_excess[Axis]);
    return nearest(min(log(max(excess, 1.0F)) * kPerLogSix, to_float(kRipest)));
  }
};

/// What a pass is called with where a lane is one node.
struct OneNode {
  std::int32_t first;  ///< Within its slice.
  std::ptrdiff_t slice_start = 0;

  [[nodiscard]] WINDTAIL_INLINE std::int32_t numbers() const { return first; }
  [[nodiscard]] WINDTAIL_INLINE float load(const float* array) const { return array[first]; }
  template <class T>
  WINDTAIL_INLINE void store(T* array, T value) const {
    array[first] = value;
  }
};

}  // namespace windtail::lanes
