// A linear map as a list of sparse sums over slots: a triangular solve, a dense product or a correlation.
#pragma once

#include "model/noise.hpp"

namespace windtail::model {

struct Term {
  std::int32_t slot;
  float factor;
};

struct Sum {
  std::int32_t first_term;
  std::int32_t end_term;
  std::int32_t slot;  ///< Where the result goes.
  float constant;
};

/// A slot holds a value for each step of a block.
template <class F>
using Slot = Normals<F>;

/// The sums of one level read no slot that another of them writes, so a team can share them.
struct Mixer {
  const Term* terms = nullptr;
  const Sum* sums = nullptr;
  const std::int32_t* level_ends = nullptr;
  std::int32_t levels = 0;

  template <class F>
  WINDTAIL_INLINE Slot<F> add_up(const Sum& sum, const Slot<F>* slots) const {
    Slot<F> total{{sum.constant, sum.constant, sum.constant, sum.constant}};
    for (std::int32_t k = sum.first_term; k < sum.end_term; ++k) {
      const Term term = terms[k];
      WINDTAIL_UNROLL
      for (int i = 0; i < kBlockSteps; ++i)
        total.step[i] = fma(slots[term.slot].step[i], term.factor, total.step[i]);
    }
    return total;
  }

  template <class Team, class F>
  WINDTAIL_INLINE void apply(Slot<F>* slots) const {
    Team::sync();
    for (std::int32_t level = 0, first = 0; level < levels; first = level_ends[level++]) {
      for (std::int32_t k = first + Team::rank(); k < level_ends[level]; k += Team::size()) {
        const Slot<F> total = add_up(sums[k], slots);
        WINDTAIL_UNROLL
        for (int i = 0; i < kBlockSteps; ++i) slots[sums[k].slot].step[i] = total.step[i];
      }
      Team::sync();
    }
  }
};

}  // namespace windtail::model
