// Plans each round from those before it. Replicas are skewed, so stopping as soon as their spread looks
// small would stop low.
#include "estimate/replicas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"

namespace windtail::estimate {
namespace {

/// Rounds aim at this share of the target error.
constexpr double kAim = 0.8;
constexpr double kMostGrowth = 16;
/// How often the effort is doubled for a lopsided sample before the error bar is given up.
constexpr int kMostCures = 4;

bool few_carry_the_sum(const ReplicaSummary& summary) { return summary.top_share_of_sum > 0.5; }

bool lopsided(const ReplicaSummary& summary) {
  return few_carry_the_sum(summary) || summary.top_share_of_variance > 0.5;
}

class Rounds {
 public:
  Rounds(const ReplicaSource& source, Budget& budget) : source_(source), budget_(budget) {}

  /// Returns false if the budget ran out first. It counts replicas in order, whatever the size of a batch.
  bool extend(std::uint64_t total) {
    while (count() < total) {
      if (budget_.exhausted()) return false;
      const auto batch = static_cast<std::uint32_t>(std::min<std::uint64_t>(total - count(), source_.batch));
      for (const Replica& replica : source_.run(static_cast<std::uint32_t>(count()), batch)) {
        if (budget_.steps_left() == 0) break;
        values_.push_back(replica.probability);
        steps_ += replica.steps;
        budget_.spend(replica.steps);
      }
      show(total);
    }
    return true;
  }

  bool run_to_error(double rel_error) {
    if (!extend(kRoundReplicas)) return false;
    for (int cures = 0;;) {
      const ReplicaSummary now = summary();
      const auto done = static_cast<double>(count());
      const double miss = relative_error(now.estimate) / rel_error;
      double next = 2 * done;
      if (now.estimate.value == 0) {
        if (count() > kRoundReplicas) return true;
      } else if (miss > 1 || count() == kRoundReplicas) {
        next = std::clamp(done * std::pow(miss / kAim, 2), done + kRoundReplicas, kMostGrowth * done);
      } else if (!lopsided(now) || cures++ == kMostCures) {
        return true;
      }
      if (count() == kMostReplicas) return true;
      if (!extend(std::min(static_cast<std::uint64_t>(next), kMostReplicas))) return false;
    }
  }

  [[nodiscard]] std::uint64_t count() const { return values_.size(); }
  [[nodiscard]] ReplicaSummary summary() const { return summarize_replicas(values_); }

 private:
  void show(std::uint64_t total) {
    if (100 * count() >= 101 * summarized_) {  // a summary reads every replica, so it must get rarer
      shown_ = summary().estimate;
      summarized_ = count();
    }
    if (count() < 2) return;
    const double steps_each = static_cast<double>(steps_) / static_cast<double>(count());
    budget_.show(std::string(method_name(source_.method)), shown_,
                 static_cast<double>(total - count()) * steps_each);
  }

  const ReplicaSource& source_;
  Budget& budget_;
  std::vector<double> values_;
  std::uint64_t steps_ = 0;
  Estimate shown_;
  std::uint64_t summarized_ = 0;
};

}  // namespace

RiskResult run_replicas(const ReplicaSource& source, const RiskOptions& options, Budget& budget) {
  Rounds rounds(source, budget);
  const bool finished =
      options.replicas ? rounds.extend(*options.replicas) : rounds.run_to_error(options.rel_error);
  const ReplicaSummary summary = rounds.summary();
  RiskResult result{.method = source.method,
                    .probability = summary.estimate,
                    .replicas = rounds.count(),
                    .run = budget.report(finished)};
  const auto distrust = [&](const std::string& cause) {
    absorb(result.run, {.status = Status::kUntrusted,
                        .seed = options.run.seed,
                        .warnings = {"the error bar cannot be trusted: " + cause}});
  };
  if (rounds.count() < kLeastReplicas) {
    distrust(fmt::format("it rests on {} replicas, and needs {}", rounds.count(), kLeastReplicas));
  } else if (few_carry_the_sum(summary)) {
    distrust(
        fmt::format("3 of {} replicas carry {:.0f}% of the estimate, so the true value may be far higher",
                    rounds.count(), 100 * summary.top_share_of_sum));
  } else if (!options.replicas && lopsided(summary)) {
    distrust(fmt::format("1 of {} replicas carries {:.0f}% of the variance, so the true value may be higher",
                         rounds.count(), 100 * summary.top_share_of_variance));
  } else if (!options.replicas && rounds.count() == kMostReplicas &&
             relative_error(summary.estimate) > options.rel_error) {
    result.run.status = Status::kOutOfBudget;
    result.run.warnings.push_back(fmt::format("stopped early: {} replicas are the limit", kMostReplicas));
  }
  return result;
}

}  // namespace windtail::estimate
