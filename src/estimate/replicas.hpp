// Error bars from independent replicas, and how many of them to run.
//
// Trials or particles within one run share ancestors, so their spread says little about the error. A replica
// is a whole run on streams of its own. The mean of n replicas has the standard error s / √n, whatever they
// do inside.
#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "core/budget.hpp"
#include "estimate/shares.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

/// With fewer, the variance of skewed replicas is too uncertain for an interval.
inline constexpr std::uint64_t kLeastReplicas = 30;
inline constexpr std::uint64_t kMostReplicas = 10'000'000;
/// A run to a target error has at least two rounds of this many, of which a probe may be one.
inline constexpr std::uint64_t kRoundReplicas = 32;

/// What one stage of splitting did in a replica, or in a sum of them.
struct StageTally {
  /// The estimate of the chance to get from the start to its level.
  double reached = 0;
  std::uint64_t trials = 0;
  std::uint64_t steps = 0;

  bool operator==(const StageTally&) const = default;
  static auto fields(auto& self) { return std::tie(self.reached, self.trials, self.steps); }
};

/// One unbiased estimate, and what it cost.
struct Replica {
  double probability = 0;
  std::uint64_t steps = 0;
  CauseCounts causes;
  std::vector<StageTally> stages;  ///< Of splitting.

  bool operator==(const Replica&) const = default;
  static auto fields(auto& self) { return std::tie(self.probability, self.steps, self.causes, self.stages); }
};

struct ReplicaSource {
  Method method = Method::kAuto;
  /// How many replicas suit one call, for each worker.
  std::vector<std::uint32_t> batch_sizes;
  /// Runs consecutive replicas, or returns none if it was cut short. Each depends only on its number.
  std::function<std::vector<Replica>(std::size_t worker, std::uint32_t first, std::uint32_t count)> run;
  /// Tells it from the job's other sources, in a checkpoint.
  std::string name;
  /// So many cost a worker no more time than fewer.
  std::uint32_t free = 0;
  /// What one of its steps costs, in those of a plain path.
  double step_cost = 1;
};

/// What the best other method would cost at a probability, in plain steps.
using Rival = std::function<double(double probability)>;

/// What some replicas say about further ones.
struct Forecast {
  Estimate probability;
  /// Of one replica, relative to its squared mean. Infinite if none hit.
  double variance = std::numeric_limits<double>::infinity();
  double cost_each = 0;  ///< In plain steps.

  /// The plain steps of a run to this error. Infinite if none hit.
  [[nodiscard]] double cost_for(double rel_error) const;
};

/// A growing sample of replicas.
class ReplicaSample {
 public:
  ReplicaSample(ReplicaSource source, Budget& budget) : source_(std::move(source)), budget_(budget) {}

  /// Forgets the replicas so far. With a probe of the new source, the first round is already planned.
  void restart(ReplicaSource source, const std::optional<Forecast>& probe = {});

  /// Returns false if the budget ran out first. It counts replicas in order, whatever the size of a batch.
  bool extend(std::uint64_t total);

  /// Runs to the target error, or the fixed number of replicas. Without a hit, the interval is 0 to 1.
  RiskResult finish(const RiskOptions& options);

  /// Ends a run to a target error if, as its replicas double, another method looks cheaper than going on.
  void give_way_to(Rival rival) { rival_ = std::move(rival); }
  [[nodiscard]] bool gave_way() const { return gave_way_; }

  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  [[nodiscard]] Forecast forecast() const;
  /// Summed over the replicas. None if some came from a checkpoint that did not keep them.
  [[nodiscard]] const std::vector<StageTally>& stages() const { return stages_; }

 private:
  [[nodiscard]] std::uint64_t count() const { return values_.size(); }
  /// Each gives the next replicas, up to so many: new ones, or those that the checkpoint has.
  std::vector<Replica> run_batch(std::uint64_t wanted);
  std::vector<Replica> recall_batch(std::uint64_t wanted);
  void add(const Replica& replica);
  bool run_to_error(double rel_error);
  /// As extend(), but it stops where it should give way.
  bool run_round(std::uint64_t total, double rel_error);
  void show(std::uint64_t total);

  ReplicaSource source_;
  Budget& budget_;
  std::optional<Forecast> probe_;
  Rival rival_;
  bool gave_way_ = false;
  std::vector<double> values_;
  ReplicaShares shares_;
  std::vector<StageTally> stages_;
  std::uint64_t steps_ = 0;
  double seconds_ = 0;
  /// A run to a target error fills the device, and keeps here what its present round does not need.
  bool runs_ahead_ = false;
  std::deque<Replica> ahead_;
  /// Of the checkpoint's two tallies.
  std::size_t numbers_used_ = 0;
  std::size_t stage_numbers_used_ = 0;
  Estimate shown_;
  std::uint64_t summarized_ = 0;
};

}  // namespace windtail::estimate
