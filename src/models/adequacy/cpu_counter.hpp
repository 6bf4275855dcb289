// Counts the short steps of a vector of paths. Include it only from a cpu_kernels.cpp.
#pragma once

#include "models/adequacy/year_meter.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

template <class Real>
class ShortStepCounter {
 public:
  /// Only the first `paths` lanes count.
  WINDTAIL_INLINE ShortStepCounter(std::uint64_t* counts, Real tie_w, int paths)
      : counts_(counts), tie_w_(tie_w), lanes_in_use_(~std::uint64_t{0} >> (64 - paths)) {}

  WINDTAIL_INLINE void add(std::int32_t place, std::uint32_t steps) const { counts_[place] += steps; }

  template <class F>
  WINDTAIL_INLINE void operator()(std::int32_t cell, const F& shortfall_w, const F& charge) const {
    const std::uint64_t is_short = lane_bits(shortfall_w > Real{0}) & lanes_in_use_;
    if (is_short == 0) return;
    const std::uint64_t has_charge = lane_bits(charge > tie_w_);
    add(cell, static_cast<std::uint32_t>(__builtin_popcountll(is_short & ~has_charge)));
    add(adequacy_model::kCells + cell,
        static_cast<std::uint32_t>(__builtin_popcountll(is_short & has_charge)));
  }

 private:
  std::uint64_t* counts_;
  Real tie_w_;
  std::uint64_t lanes_in_use_;
};

/// The totals of one of a vector's paths.
template <class Real, class F>
WINDTAIL_INLINE void copy_lane(const adequacy_model::YearTotals<F>& totals, int lane,
                               adequacy_model::YearTotals<Real>& to) {
  for (int sum = 0; sum < adequacy_model::kYearSums; ++sum)
    memcpy(to.sums + sum, reinterpret_cast<const Real*>(totals.sums + sum) + lane, sizeof(Real));
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
