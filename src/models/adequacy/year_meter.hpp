// Adds up a path's years, step by step, on any device.
#pragma once

#include "lanes/noise.hpp"
#include "models/adequacy/replay_step.hpp"

namespace windtail::adequacy_model {

/// A cell is an hour of the day in a month: 24 × month + hour.
inline constexpr std::int32_t kCells = 12 * 24;

/// What a year has besides the sums of a replay.
enum YearTotal : int {
  kShortDays = kSums,
  kLongestSpell,
  kDrawn,
  kBackupStarts,
  kGenerated,
  kShortWhileBroken,  ///< Steps short with a backup that is broken, and with one that has no fuel.
  kShortWhileDry,
  kYearSums
};

/// In steps and watt-steps.
template <class F>
struct YearTotals {
  F sums[kYearSums] = {};
};

template <class F>
struct YearMeter {
  ReplayState<F> replay{};
  F spell = 0;
  F short_today = 0;
  F was_backed_up = 0;
  F more[kYearSums - int{kSums}] = {};

  WINDTAIL_INLINE F& operator[](YearTotal sum) { return more[sum - int{kSums}]; }

  /// After the plant's step.
  template <class Real>
  WINDTAIL_INLINE void count(const Plant<Real>& plant, const Residuals<F>& left) {
    const Real zero = 0;
    const Real one = 1;
    spell = (spell + one) * replay.was_short;
    (*this)[kLongestSpell] = max((*this)[kLongestSpell], spell);
    short_today = max(short_today, replay.was_short);
    if (plant.backup_w > zero) {
      const F is_backed_up = select(left.backup_w > zero, one, zero);
      (*this)[kBackupStarts] = (*this)[kBackupStarts] + max(is_backed_up - was_backed_up, zero);
      was_backed_up = is_backed_up;
    }
  }

  /// In its place, after a step in which the plant rests.
  WINDTAIL_INLINE void count_rest() { spell = was_backed_up = 0; }

  WINDTAIL_INLINE void end_day() {
    (*this)[kShortDays] = (*this)[kShortDays] + short_today;
    short_today = 0;
  }

  /// Returns the sums, and starts them anew. A spell that goes on into the next year counts once.
  WINDTAIL_INLINE YearTotals<F> end_year() {
    YearTotals<F> totals{};
    WINDTAIL_UNROLL
    for (int sum = 0; sum < kYearSums; ++sum) {
      F& own = sum < kSums ? replay.sums[sum] : more[sum - kSums];
      totals.sums[sum] = own;
      own = 0;
    }
    return totals;
  }
};

/// Short steps are counted in one array: for each cell those with an empty store, then for each cell those
/// without, and then for each unit those in which it was down.
inline constexpr std::int32_t kFirstUnitCount = 2 * kCells;

/// Gives a counter the shortfall of a step in this cell, or of none if the cell is negative.
template <class F, class Counter>
struct CountIn {
  const Counter& count;
  std::int32_t cell;
  const YearMeter<F>& meter;

  WINDTAIL_INLINE void operator()(const F& shortfall_w) const {
    if (cell >= 0) count(cell, shortfall_w, meter.replay.charge);
  }
};

/// Consecutive paths, in the memory of their device.
template <class Real>
struct YearBatch {
  lanes::Stream stream;
  std::uint64_t first_path;
  std::uint32_t paths;
  YearTotals<Real>* totals;  ///< Path after path, with the years of each in order.
  std::uint64_t* counts;     ///< Is added to.
  /// Room for what an OutageSupply keeps: on a CPU for one vector of paths, and on a GPU for all.
  void* columns = nullptr;
  void* outages = nullptr;
};

}  // namespace windtail::adequacy_model
