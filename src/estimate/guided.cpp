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
  return {Method::kGuided, batch_sizes_of(samplers, batch_size), run,
          fmt::format("populations of {}, stage {}", plan.particles, plan.stream.stage),
          samplers.front()->batch_size().free_paths / lanes::kLeastParticles};
}

/// A tight target runs long enough to pay for a finer table and for larger populations.
Guided::Detail Guided::first_detail(const RiskOptions& options) {
  return options.rel_error < 0.02 ? Detail{6e6, 256} : Detail{3e6, lanes::kLeastParticles};
}

double Guided::least_steps(const Sampler& sampler, const RiskOptions& options) {
  const Detail detail = first_detail(options);
  return detail.entries + 2.0 * kRoundReplicas * detail.particles * sampler.steps_per_path();
}

double Guided::usual_work(double steps_per_path, const RiskOptions& options) {
  // As measured on the household: the cost of an entry and of a steered step, and particles × error².
  constexpr double kEntryCost = 10;
  constexpr double kStepCost = 2.5;
  constexpr double kVariance = 7;
  const Detail detail = first_detail(options);
  const double round = double{kRoundReplicas} * detail.particles;
  const double particles = options.replicas
                               ? static_cast<double>(*options.replicas) * detail.particles
                               : std::max(round, kVariance / (options.rel_error * options.rel_error));
  return kEntryCost * detail.entries + kStepCost * (round + particles) * steps_per_path;
}

Guided::Guided(const Particles& problem, const RiskOptions& options, Budget& budget)
    : plan_{.stream = {options.run.seed, Purpose::kGuided},
            .leg_blocks = static_cast<std::int32_t>(
                std::max(1U, problem.samplers.front()->steps_per_path() / lanes::kBlockSteps / kLegs))},
      sample_({}, budget) {
  const std::array details{first_detail(options), Detail{16e6, 1024}};
  for (std::uint32_t attempt = 0; attempt < details.size(); ++attempt) {
    probe(problem, details[attempt], attempt, budget);
    if (forecast_.variance <= kMostVariance || budget.exhausted()) break;
  }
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
