// The estimator that looks only at deficits, so that its cost does not grow as they get rarer.
#pragma once

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "models/adequacy/outages/deficits.hpp"

namespace windtail::adequacy_model {

class Conditioned {
 public:
  /// It draws the deficits of `net_w`, which is the design's own or less. Both must outlive it.
  Conditioned(const RecordedFleet& design, const std::vector<double>& net_w);

  /// The expected number of steps in which the battery and a backup that never fails could be too little.
  [[nodiscard]] double expected_deficits() const { return for_shortfalls_.expected(); }
  /// The mean steps of a draw, from a few that do not depend on the seed.
  [[nodiscard]] double steps_per_draw() const;

  /// Gives the figures of shortfalls, and when they come and with which units down. It goes on until each of
  /// the `aims` has the options' error.
  Adequacy shortfalls(const AdequacyOptions& options, std::span<const Metric> aims, const Threads& threads,
                      Budget& budget) const;
  /// Adds the backup's figures, from so many draws. Returns false if the budget ran out first.
  bool add_backup(Figures& figures, std::uint64_t draws, std::uint64_t seed, const Threads& threads,
                  Budget& budget) const;

 private:
  const RecordedFleet& design_;
  const std::vector<double>& net_w_;
  /// A deficit that a backup is sure to cover is no shortfall, so none is drawn.
  double sure_backup_w_;
  PartialTables tables_;
  DeficitSteps for_shortfalls_;
};

}  // namespace windtail::adequacy_model
