// Chooses the size of the table and of the populations, from counted results alone.
#include "estimate/guided.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/share.hpp"

namespace windtail::estimate {
namespace {

/// Populations are resampled about this often within the horizon. With fewer legs the weights drift apart
/// between them, and more cost time and add the noise of resampling.
constexpr std::uint32_t kLegs = 150;
/// Replicas whose variance is above this, relative to their squared mean, are too skewed to rely on.
constexpr double kMostVariance = 0.15;
/// Of an entry of the table and of a particle's step, in plain steps, as measured on the household.
constexpr double kEntryCost = 10;
constexpr double kStepCost = 2.5;

}  // namespace

ReplicaSource populations(const ParticleSamplers& samplers, const lanes::PopulationPlan& plan) {
  const auto run = [samplers, plan](std::size_t worker, std::uint32_t first, std::uint32_t count) {
    std::vector<Replica> replicas;
    for (const lanes::PopulationTally& tally : samplers[worker]->run_populations(plan, first, count)) {
      replicas.push_back({double{tally.absorbed} / plan.particles, tally.steps});
    }
    return replicas;
  };
  const auto batch_size = [&](const Sampler& each) {
    return std::max(each.batch_size().populations, each.batch_size().paths / plan.particles);
  };
  return {Method::kGuided,
          batch_sizes_of(samplers, batch_size),
          run,
          fmt::format("populations of {} on the trimmed table, stage {}", plan.particles, plan.stream.stage),
          samplers.front()->batch_size().free_paths / lanes::kLeastParticles,
          kStepCost};
}

/// A tight target runs long enough to pay for a finer table and for larger populations.
Guided::Detail Guided::first_detail(const RiskOptions& options) {
  return options.rel_error < 0.02 ? Detail{6e6, 256} : Detail{3e6, lanes::kLeastParticles};
}

double Guided::Detail::least_cost(const Sampler& sampler) const {
  return kEntryCost * entries + kStepCost * 2 * kRoundReplicas * particles * sampler.steps_per_path();
}

double Guided::least_cost(const Sampler& sampler, const RiskOptions& options) {
  return first_detail(options).least_cost(sampler);
}

double Guided::usual_work(double steps_per_path, const RiskOptions& options) {
  constexpr double kVariance = 7;  // particles × error², as measured on the household
  const Detail detail = first_detail(options);
  const double round = double{kRoundReplicas} * detail.particles;
  const double particles = options.replicas
                               ? static_cast<double>(*options.replicas) * detail.particles
                               : std::max(round, kVariance / (options.rel_error * options.rel_error));
  return kEntryCost * detail.entries + kStepCost * (round + particles) * steps_per_path;
}

Guided::Guided(const Particles& problem, const RiskOptions& options, Budget& budget, const Rival& rival)
    : plan_{.stream = {options.run.seed, Purpose::kGuided},
            .leg_blocks = static_cast<std::int32_t>(
                std::max(1U, problem.samplers.front()->steps_per_path() / lanes::kBlockSteps / kLegs))},
      sample_({}, budget) {
  constexpr Detail kFinest{16e6, 1024};
  probe(problem, first_detail(options), 0, budget);
  const bool pays =
      !rival || kFinest.least_cost(*problem.samplers.front()) < rival(forecast_.probability.value);
  if (forecast_.variance > kMostVariance && pays && !budget.exhausted()) probe(problem, kFinest, 1, budget);
  sample_.restart(populations(problem.samplers, plan_), forecast_);
}

void Guided::probe(const Particles& problem, Detail detail, std::uint32_t attempt, Budget& budget) {
  budget.show("solving the guide's table");
  problem.solve_table(detail.entries, budget);
  plan_.particles = detail.particles;

  lanes::PopulationPlan plan = plan_;
  plan.stream.stage = 1 + attempt;
  sample_.restart(populations(problem.samplers, plan));
  sample_.extend(kRoundReplicas);
  // One outlier can spoil so small a probe, and a longer look costs far less than a finer table.
  const double variance = sample_.forecast().variance;
  if (attempt == 0 && variance > kMostVariance && variance < 3 * kMostVariance)
    sample_.extend(3 * kRoundReplicas);
  forecast_ = sample_.forecast();
}

}  // namespace windtail::estimate
