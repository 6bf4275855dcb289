// A linear map as a list of sparse sums over slots: a triangular solve, a dense product or a correlation.
#pragma once

#include "lanes/noise.hpp"
#include "plant/lane.hpp"

namespace windtail::grid {

using namespace plant;  // the shared parts, and the operations of a lane

struct alignas(8) Term {
  std::int32_t slot;
  float factor;
};

struct alignas(16) Sum {
  std::int32_t first_term;
  std::int32_t end_term;
  std::int32_t slot;  ///< Where the result goes.
  float constant;
};

/// A slot holds a value for each step of a block.
template <class F>
using Slot = Normals<F>;

/// The sums of one level read no slot that another of them writes, so a team can share them.
struct LinearMap {
  const Term* terms = nullptr;
  const Sum* sums = nullptr;
  const std::int32_t* level_ends = nullptr;
  std::int32_t levels = 0;

  /// `into` may be one of the slots. Lanes of several registers have room for only two totals at once.
  template <class F>
  WINDTAIL_INLINE void add_up(const Sum sum, const Slot<F>* slots, Slot<F>& into) const {
    constexpr int kAtOnce = kLanesOf<F> == 1 ? kBlockSteps : 2;
    WINDTAIL_UNROLL
    for (int first = 0; first < kBlockSteps; first += kAtOnce) {
      F totals[kAtOnce];
      for (F& total : totals) total = sum.constant;
      WINDTAIL_FEW_TURNS
      for (std::int32_t k = sum.first_term; k < sum.end_term; ++k) {
        const Term term = terms[k];
        WINDTAIL_UNROLL
        for (int i = 0; i < kAtOnce; ++i)
          totals[i] = fma(slots[term.slot].step[first + i], term.factor, totals[i]);
      }
      WINDTAIL_UNROLL
      for (int i = 0; i < kAtOnce; ++i) into.step[first + i] = totals[i];
    }
  }

  template <class Team, class F>
  WINDTAIL_INLINE void apply(Slot<F>* slots) const {
    Team::sync();
    for (std::int32_t level = 0, first = 0; level < levels; first = level_ends[level++]) {
      for (std::int32_t k = first + Team::rank(); k < level_ends[level]; k += Team::size()) {
        add_up(sums[k], slots, slots[sums[k].slot]);
      }
      Team::sync();
    }
  }
};

}  // namespace windtail::grid
