// Judges the probe by its effective number of hits, (Σ w)² / Σ w², and sizes the replicas by it.
#include "estimate/steered.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/share.hpp"

namespace windtail::estimate {
namespace {

constexpr std::uint32_t kLeastPaths = 128;
/// With fewer effective hits, the probe's variance says too little of the weights that it has not met.
constexpr double kTellingWeights = 50;
/// The probe gives up after so many paths or steps, whichever is more.
constexpr std::uint64_t kProbePaths = 16'384;
constexpr std::uint64_t kProbeSteps = 10'000'000;

Replica replica_of(std::span<const lanes::WeightedPath> paths, std::uint32_t steps) {
  // A replica counts its causes, so the hits share so many counts by their weights.
  constexpr double kShareUnits = 1 << 24;
  double sum = 0;
  for (const lanes::WeightedPath& path : paths) sum += path.weight;
  Replica replica{sum / static_cast<double>(paths.size()), paths.size() * steps};
  for (const lanes::WeightedPath& path : paths) {
    if (path.weight > 0)
      replica.causes[path.cause] += static_cast<std::uint64_t>(std::ceil(kShareUnits * path.weight / sum));
  }
  return replica;
}

ReplicaSource steered_replicas(const Steering& steering, const Stream& stream, std::uint32_t paths) {
  const WeightedSamplers& samplers = steering.samplers;
  const auto run = [=](std::size_t worker, std::uint32_t first, std::uint32_t count) {
    WeightedSampler& sampler = *samplers[worker];
    const std::vector<lanes::WeightedPath> ends =
        sampler.run_paths(stream, std::uint64_t{first} * paths, count * paths);
    std::vector<Replica> replicas;
    for (std::size_t i = 0; i < count; ++i)
      replicas.push_back(replica_of(std::span(ends).subspan(i * paths, paths), sampler.steps_per_path()));
    return replicas;
  };
  return {Method::kGuided,
          batch_sizes_of(
              samplers,
              [&](const WeightedSampler& each) { return std::max(1U, each.batch_size().paths / paths); }),
          run,
          fmt::format("steered paths by {}, stage {}", paths, stream.stage),
          samplers.front()->batch_size().free_paths / paths,
          steering.step_cost};
}

/// Weights are skewed, and so are replicas with a relative variance above a tenth, whose intervals miss too
/// often. So a replica of the run joins this many of the probe's.
double joined(const Forecast& probe) {
  return probe.probability.value > 0 ? std::floor(10 * probe.variance) + 1 : 1;
}

}  // namespace

double Steered::least_cost(const Sampler& plain, double step_cost) {
  return step_cost * 2 * kRoundReplicas * kLeastPaths * plain.steps_per_path();
}

Steered::Steered(const Steering& steering, const RiskOptions& options, Budget& budget, const Rival& rival)
    : sample_(steered_replicas(steering, {options.run.seed, Purpose::kGuided, 1}, kLeastPaths), budget) {
  const std::uint64_t most =
      std::max(kProbePaths, kProbeSteps / steering.samplers.front()->steps_per_path()) / kLeastPaths;
  for (std::uint64_t replicas = kRoundReplicas; replicas <= most && sample_.extend(replicas); replicas *= 2) {
    const Forecast probe = sample_.forecast();
    const double times = joined(probe);
    forecast_ = {probe.probability, probe.variance / times, probe.cost_each * times};
    if (static_cast<double>(replicas) / probe.variance >= kTellingWeights) {
      sound_ = true;
      const auto paths = static_cast<std::uint32_t>(times) * kLeastPaths;
      sample_.restart(steered_replicas(steering, {options.run.seed, Purpose::kGuided}, paths), forecast_);
      return;
    }
    cost_to_go_on_ = static_cast<double>(replicas) * probe.cost_each;
    if (rival && rival(probe.probability.value) < cost_for(options.rel_error)) return;
  }
}

double Steered::cost_for(double rel_error) const {
  return forecast_.cost_for(rel_error) + (sound_ ? 0 : cost_to_go_on_);
}

}  // namespace windtail::estimate
