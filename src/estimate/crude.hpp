// Crude Monte Carlo (CMC): run n independent paths, and count the k with the event.
//
// The estimate k / n has the relative error √((1 - p) / (p n)), so a rare event needs about 1 / (p × error²)
// paths. The interval is Clopper and Pearson's, which is exact and so holds with few hits or none.
#pragma once

#include "core/budget.hpp"
#include "estimate/shares.hpp"
#include "sampler/sampler.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

struct Count {
  std::uint64_t hits = 0;
  std::uint64_t paths = 0;
};

/// A count that can be continued. Its rounds depend only on the results so far, never on the device.
class Crude {
 public:
  /// `counted` are the first paths of this seed, if they have been run already. They are charged to the
  /// budget.
  Crude(Samplers samplers, std::uint64_t seed, Budget& budget, Count counted = {})
      : samplers_(std::move(samplers)),
        seed_(seed),
        budget_(budget),
        hits_(counted.hits),
        paths_(counted.paths) {
    budget.spend(counted.paths * samplers_.front()->steps_per_path());
  }

  /// Each returns false if the budget ran out first.
  bool run_to_paths(std::uint64_t paths);
  bool run_to_error(double rel_error);

  [[nodiscard]] std::uint64_t hits() const { return hits_; }
  [[nodiscard]] std::uint64_t paths() const { return paths_; }
  [[nodiscard]] Estimate probability() const;
  [[nodiscard]] RiskResult result(bool finished) const;
  /// What a count would cost at this probability. Infinite at 0.
  [[nodiscard]] double steps_for(double probability, double rel_error) const;

 private:
  /// `goal` is the number of paths that the whole job is expected to need, for the progress report.
  bool extend(std::uint64_t paths, double goal);
  void resume(const Numbers& tally, std::uint64_t most_paths);

  Samplers samplers_;
  std::uint64_t seed_;
  Budget& budget_;
  std::uint64_t hits_ = 0;
  std::uint64_t paths_ = 0;
  CauseCounts causes_;
  double seconds_ = 0;
};

/// The paths that CMC needs for a relative error.
inline double crude_paths(double probability, double rel_error) {
  return (1 - probability) / (probability * rel_error * rel_error);
}

}  // namespace windtail::estimate
