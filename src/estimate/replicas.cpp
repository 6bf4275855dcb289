// A sequential plan in the manner of Stein's two-stage procedure: each round's size comes from the variance
// of the rounds before it. Replicas are skewed, so stopping as soon as their spread looks small would stop
// low.
#include "estimate/replicas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/contract.hpp"
#include "core/share.hpp"
#include "core/statistics.hpp"

namespace windtail::estimate {
namespace {

/// Rounds aim at this share of the target error. A lower aim wastes replicas. With a higher one, runs
/// whose spread is small by luck end a round earlier than the others, and those are the runs that are low.
constexpr double kAim = 0.8;
/// The most by which one round multiplies the replicas, as a variance from few of them can be far too large.
constexpr double kMostGrowth = 16;
/// The same for a round that only a heavy tail asks for. The tail's fit is rougher still.
constexpr double kMostGrowthForTail = 4;
/// The factor on an error bar that cannot be trusted.
constexpr double kWidening = 2;

/// A checkpoint keeps one of these after another.
struct TimedReplica {
  Replica replica;
  double milliseconds = 0;

  static auto fields(auto& self) {
    return std::tie(self.replica.probability, self.replica.steps, self.replica.causes, self.milliseconds);
  }
};

/// Stages have a tally of their own, as checkpoints of the first release have replicas without them.
struct StagesOfReplica {
  std::uint64_t number = 0;
  std::vector<StageTally> stages;

  static auto fields(auto& self) { return std::tie(self.number, self.stages); }
};

std::string stages_name(const ReplicaSource& source) { return "stages of " + source.name; }

/// Why the error bar of these replicas cannot be trusted yet. In a small sample it is common that one replica
/// carries half the variance. That is worth more replicas, but no warning if the user has fixed their number.
std::optional<std::string> doubt_about(const ReplicaSummary& summary, std::uint64_t count, bool is_fixed) {
  if (count < kLeastReplicas) return fmt::format("it needs {} replicas, and has {}", kLeastReplicas, count);
  if (summary.top_share_of_sum > 0.5) {
    return fmt::format("3 of {} replicas carry {:.0f}% of the estimate, so the true value may be far higher",
                       count, 100 * summary.top_share_of_sum);
  }
  if (static_cast<double>(count) < summary.replicas_needed) {
    return fmt::format(
        "replicas so uneven need about {:.2g}, and there are {}, so the true value may be higher",
        summary.replicas_needed, count);
  }
  if (summary.top_share_of_variance > 0.5 && !is_fixed) {
    return fmt::format("1 of {} replicas carries {:.0f}% of the variance, so the true value may be higher",
                       count, 100 * summary.top_share_of_variance);
  }
  return {};
}

double replicas_for(const Forecast& forecast, double rel_error) {
  return forecast.variance / std::pow(kAim * rel_error, 2);
}

}  // namespace

double Forecast::cost_for(double rel_error) const {
  return std::max<double>(replicas_for(*this, rel_error), kRoundReplicas) * std::max(cost_each, 1.0);
}

void ReplicaSample::restart(ReplicaSource source, const std::optional<Forecast>& probe) {
  source_ = std::move(source);
  probe_ = probe;
  values_.clear();
  ahead_.clear();
  shares_ = {};
  stages_.clear();
  seconds_ = 0;
  steps_ = summarized_ = numbers_used_ = stage_numbers_used_ = 0;
}

std::vector<Replica> ReplicaSample::run_batch(std::uint64_t wanted) {
  const auto run = [&](std::size_t worker, std::uint64_t first, std::uint32_t count) {
    return packed(Tail<Replica>{source_.run(worker, static_cast<std::uint32_t>(first), count)});
  };
  const double began = budget_.seconds();
  std::vector<Replica> batch;
  for (const Piece& piece :
       share(budget_, source_.batch_sizes, count(), wanted, run, runs_ahead_ ? source_.free : 0)) {
    if (piece.numbers.empty()) break;
    for (NumberReader next(piece.numbers); !next.done();) batch.push_back(next.take<Replica>());
  }
  if (Checkpoint* checkpoint = budget_.checkpoint(); checkpoint != nullptr && !batch.empty()) {
    const double milliseconds_each =
        std::round(1e6 * (budget_.seconds() - began) / static_cast<double>(batch.size())) / 1e3;
    Numbers more;
    Numbers more_stages;
    for (std::uint64_t number = count(); const Replica& replica : batch) {
      append(more, TimedReplica{replica, milliseconds_each});
      if (!replica.stages.empty()) append(more_stages, StagesOfReplica{number++, replica.stages});
    }
    if (!more_stages.empty()) checkpoint->extend(stages_name(source_), more_stages);
    stage_numbers_used_ += more_stages.size();
    checkpoint->extend(source_.name, more);
    numbers_used_ += more.size();
  }
  return batch;
}

std::vector<Replica> ReplicaSample::recall_batch(std::uint64_t wanted) {
  std::vector<Replica> batch;
  const Numbers* kept = budget_.recall(source_.name);
  if (kept == nullptr) return batch;
  NumberReader next{std::span(*kept).subspan(numbers_used_)};
  while (batch.size() < wanted && !next.done()) {
    auto [replica, milliseconds] = next.take<TimedReplica>();
    batch.push_back(std::move(replica));
    budget_.credit(milliseconds / 1e3);
  }
  numbers_used_ = kept->size() - next.left();

  const Numbers* kept_stages = budget_.recall(stages_name(source_));
  while (kept_stages != nullptr && stage_numbers_used_ < kept_stages->size()) {
    NumberReader rest{std::span(*kept_stages).subspan(stage_numbers_used_)};
    auto [number, stages] = rest.take<StagesOfReplica>();
    if (number >= count() + batch.size()) break;
    if (number >= count()) batch[number - count()].stages = std::move(stages);
    stage_numbers_used_ = kept_stages->size() - rest.left();
  }
  return batch;
}

void ReplicaSample::add(const Replica& replica) {
  WINDTAIL_ENSURE(replica.probability >= 0 && std::isfinite(replica.probability));
  if (values_.empty()) stages_.resize(replica.stages.size());
  if (replica.stages.size() != stages_.size()) stages_.clear();
  for (std::size_t i = 0; i < stages_.size(); ++i) {
    stages_[i].reached += replica.stages[i].reached;
    stages_[i].trials += replica.stages[i].trials;
    stages_[i].steps += replica.stages[i].steps;
  }
  values_.push_back(replica.probability);
  shares_.add(replica.probability, replica.causes);
  steps_ += replica.steps;
  budget_.spend(replica.steps);
}

bool ReplicaSample::extend(std::uint64_t total) {
  while (count() < total) {
    if (budget_.exhausted()) return false;
    const double began = budget_.seconds_worked();
    if (ahead_.empty()) std::ranges::move(recall_batch(total - count()), std::back_inserter(ahead_));
    if (ahead_.empty()) std::ranges::move(run_batch(total - count()), std::back_inserter(ahead_));
    for (; !ahead_.empty() && count() < total && budget_.steps_left() > 0; ahead_.pop_front())
      add(ahead_.front());
    seconds_ += budget_.seconds_worked() - began;
    show(total);
  }
  return true;
}

Forecast ReplicaSample::forecast() const {
  const Estimate estimate = summarize_replicas(values_).estimate;
  if (estimate.value == 0) return {estimate};
  const auto done = static_cast<double>(count());
  return {estimate, std::pow(relative_error(estimate), 2) * done,
          source_.step_cost * static_cast<double>(steps_) / done};
}

bool ReplicaSample::run_round(std::uint64_t total, double rel_error) {
  while (rival_ && count() < total) {
    const Forecast ahead = forecast();
    const double whole = std::max(ahead.cost_for(rel_error), static_cast<double>(total) * ahead.cost_each);
    gave_way_ = rival_(ahead.probability.value) < whole - static_cast<double>(count()) * ahead.cost_each;
    if (gave_way_) return true;
    if (!extend(std::min(2 * count(), total))) return false;
  }
  return extend(total);
}

bool ReplicaSample::run_to_error(double rel_error) {
  runs_ahead_ = true;
  const auto planned = [&](const Forecast& from, double done, double least) {
    const double needed = from.probability.value > 0 ? replicas_for(from, rel_error) : 0;
    return std::min(static_cast<std::uint64_t>(std::max(std::min(needed, kMostGrowth * done), least)),
                    kMostReplicas);
  };
  if (!extend(probe_ ? planned(*probe_, kRoundReplicas, kRoundReplicas) : kRoundReplicas)) return false;
  for (bool first_look = !probe_; count() < kMostReplicas && !gave_way_; first_look = false) {
    const ReplicaSummary now = summarize_replicas(values_);
    const bool misses = first_look || (now.estimate.value > 0 && relative_error(now.estimate) > rel_error);
    if (!misses && !doubt_about(now, count(), false)) break;
    const auto done = static_cast<double>(count());
    // Twice what the tail needs, so that a sample which is tame by luck does not end the run.
    const double for_tail = std::min(2 * now.replicas_needed, kMostGrowthForTail * done);
    const double least = std::max(for_tail, misses ? done + kRoundReplicas : 2 * done);
    if (!run_round(planned(forecast(), done, least), rel_error)) return false;
  }
  return true;
}

void ReplicaSample::show(std::uint64_t total) {
  if (100 * count() >= 101 * summarized_) {  // a summary reads every replica, so it must get rarer
    shown_ = summarize_replicas(values_).estimate;
    summarized_ = count();
  }
  if (count() < 2) return;
  const double steps_each = static_cast<double>(steps_) / static_cast<double>(count());
  budget_.show(std::string(method_name(source_.method)), shown_,
               static_cast<double>(total - count()) * steps_each);
}

RiskResult ReplicaSample::finish(const RiskOptions& options) {
  const bool finished = options.replicas ? extend(*options.replicas) : run_to_error(options.rel_error);
  const ReplicaSummary summary = summarize_replicas(values_);
  RiskResult result{.method = source_.method,
                    .probability = summary.estimate,
                    .replicas = count(),
                    .lines = shares_.shares(),
                    .run = budget_.report(finished)};
  result.set_up = {result.run.path_steps - steps_, std::max(result.run.seconds - seconds_, 0.0)};
  // A run that was cut before it had more than its probe reports that.
  if (count() < 2 && probe_) result.probability = probe_->probability;
  if (const auto doubt = doubt_about(summary, count(), options.replicas.has_value())) {
    if (count() >= 2) result.probability = summarize_replicas(values_, kWidening).estimate;
    absorb(result.run, {.status = Status::kUntrusted,
                        .seed = options.run.seed,
                        .warnings = {"the error bar was widened, and cannot be trusted: " + *doubt}});
  } else if (!options.replicas && count() == kMostReplicas &&
             relative_error(summary.estimate) > options.rel_error) {
    result.run.status = Status::kOutOfBudget;
    result.run.warnings.push_back(fmt::format("stopped early: {} replicas are the limit", kMostReplicas));
  }
  return result;
}

}  // namespace windtail::estimate
