// Each job grows until it lasts long enough, so the benchmark takes about as long on any device.
#include "benchmark/speeds.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "benchmark/samples.hpp"
#include "estimate/guided.hpp"
#include "estimate/splitting.hpp"
#include "questions/experiment.hpp"
#include "windtail/passage.hpp"

namespace windtail::benchmark {
namespace {

struct JobFacts {
  const char* name;
  /// As Sampler::kernel_fits() names it.
  const char* kernel;
  /// As bench/kernels.py counts them. tests/cli/gpu_counts_test.py fails if they drift.
  double instructions_per_step;
};

constexpr std::array<JobFacts, 5> kJobs{{{"cmc", "paths", 138},
                                         {"fns", "trials", 153},
                                         {"guided", "populations", 214},
                                         {"grid", "paths", 2200},
                                         {"passage", "", 62}}};

/// `run` does so many units of work, and returns their steps.
double steps_per_second(const std::function<std::uint64_t(std::uint64_t units)>& run) {
  constexpr double kEnoughSeconds = 0.4;
  run(1);  // loads the kernels, and makes the buffers
  for (double units = 1;;) {
    const Budget clock({});
    const auto steps = static_cast<double>(run(static_cast<std::uint64_t>(units)));
    const double seconds = clock.seconds();
    if (seconds >= kEnoughSeconds) return steps / seconds;
    units *= std::clamp(1.5 * kEnoughSeconds / seconds, 2.0, 16.0);
  }
}

RunOptions without_limit(const std::string& device) {
  return {.device = device, .max_steps = 1'000'000'000'000'000};
}

double speed_of_paths(const questions::Experiment& experiment, const RunOptions& run) {
  return steps_per_second([&](std::uint64_t units) {
    return experiment.risk({.paths = 128 * units, .run = run}).run.path_steps;
  });
}

double speed_of_replicas(estimate::ReplicaSample& sample, const Budget& budget) {
  return steps_per_second([&](std::uint64_t units) {
    const std::uint64_t before = budget.spent();
    sample.extend(sample.values().size() + units);
    return budget.spent() - before;
  });
}

double speed_of_sampling(Job job, const questions::Experiment& experiment, const RunOptions& run) {
  Budget budget(run);
  if (job == Job::kFns) {
    estimate::Splitting splitting(experiment.problem().samplers, {.method = Method::kFns}, budget);
    return speed_of_replicas(splitting.sample(), budget);
  }
  if (job == Job::kGuided) {
    estimate::Guided guided(std::get<estimate::Particles>(experiment.problem().guide), {}, budget);
    return speed_of_replicas(guided.sample(), budget);
  }
  return speed_of_paths(experiment, run);
}

/// A quarter of a million cells, which fill a large GPU. A unit is about 32 steps in time.
double speed_of_passage(const RunOptions& run) {
  return steps_per_second([&](std::uint64_t units) {
    const double horizon_h = 0.4 * static_cast<double>(units);
    return passage(ring_store(8192, horizon_h),
                   {.scheme = Scheme::kLimitedRk3, .times_h = {horizon_h}, .cells = 32, .run = run})
        .run.path_steps;
  });
}

GpuLimits limits_of(const JobFacts& job, const GpuFacts& gpu, const std::vector<KernelFit>& fits) {
  constexpr double kLanesPerCycle =
      4 * 32;  // a multiprocessor has four schedulers, which each issue for a warp
  GpuLimits limits{job.instructions_per_step,
                   gpu.multiprocessors * kLanesPerCycle * 1e6 * gpu.clock_mhz / job.instructions_per_step};
  if (const auto fit = std::ranges::find(fits, job.kernel, &KernelFit::kernel); fit != fits.end()) {
    limits.registers = fit->registers;
    limits.occupancy = static_cast<double>(fit->resident_threads) / gpu.threads_per_multiprocessor;
  }
  return limits;
}

}  // namespace

JobSpeed speed_of(Job job, const std::string& device, const std::optional<GpuFacts>& gpu) {
  const JobFacts& facts = kJobs.at(static_cast<std::size_t>(job));
  const RunOptions run = without_limit(device);
  JobSpeed speed{facts.name};
  std::vector<KernelFit> fits;
  if (job == Job::kPassage) {
    speed.steps_per_second = speed_of_passage(run);
  } else {
    const questions::Experiment experiment(job == Job::kGrid ? Scenario(grid_of_14(24, 0.01)) : household(),
                                           questions::Device(run));
    speed.steps_per_second = speed_of_sampling(job, experiment, run);
    fits = experiment.problem().samplers.front()->kernel_fits();
  }
  if (gpu) speed.limits = limits_of(facts, *gpu, fits);
  return speed;
}

}  // namespace windtail::benchmark
