// Sizes and launches the batches of one GPU. Populations stay on it; only tallies come back.
#pragma once

#include <algorithm>

#include "arrays.cuh"
#include "cuda.hpp"
#include "path_kernels.cuh"
#include "population_kernel.cuh"
#include "processor.cuh"
#include "survivors.cuh"

namespace windtail::cuda {

struct EntranceBuffer {
  Buffer<lanes::Entrance> heads;
  Buffer<float> states;

  lanes::Entrances reserve(std::size_t count, std::int32_t words) {
    return {heads.reserve(count), states.reserve(count * static_cast<std::size_t>(words))};
  }
  [[nodiscard]] lanes::Entrances view() const { return {heads.data(), states.data()}; }
};

template <class Model, class Interface>
class CudaSampler : public Interface {
 public:
  template <class Built>
  CudaSampler(const Built& built, int gpu)
      : gpu_(gpu), model_(arrays_.upload([&](const lanes::Mover& move) { return built.step(move); })) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] BatchSize batch_size() const override {
    // A trial's end, outcome and sum, and its share of two populations, with room for buffers to grow.
    const std::size_t bytes_per_trial = 12 * (sizeof(lanes::Entrance) + sizeof(float) * model_.words());
    const unsigned teams_per_block = fits_a_thread() ? kBlockThreads : 1;
    const std::uint32_t paths = gpu_.paths_per_launch(std::uint64_t{steps_per_path()} * step_cost(model_),
                                                      bytes_per_trial, teams_per_block);
    return {.paths = std::min(paths, RunningSums::kMostTrials),
            .surplus = 2,
            .free_paths =
                std::min<std::uint32_t>(paths, gpu_.multiprocessors() * kResidentBlocks * teams_per_block)};
  }

  std::vector<std::uint64_t> count_hits(const Stream& stream, std::uint64_t first_path, std::uint32_t paths,
                                        std::uint32_t runs) override {
    gpu_.select();
    const std::size_t counts = std::size_t{runs} * model_.causes();
    lay_out(paths * runs, [&]<class Laid>(const Laid& model) {
      launch(count_hits_kernel<Laid>, Layout<Laid>::shape(model, Layout<Laid>::blocks_for(paths * runs)),
             model, stream, first_path, paths * runs, paths, counters_.zeroed(counts));
    });
    const std::vector<unsigned> hits = counters_.download(counts);
    return {hits.begin(), hits.end()};
  }

  void open_stage(std::uint32_t survivors) override {
    gpu_.select();
    parents_.heads.swap(survivors_.heads);
    parents_.states.swap(survivors_.states);
    survivors_.reserve(survivors, model_.words());
    survivor_places_ = survivors;
    if (survivors > 0) survivors_.heads.zeroed(survivors);
  }

  std::vector<TrialTally> run_trials(const Stream& stream, float level,
                                     std::span<const TrialGroup> groups) override {
    const lanes::TrialBatch batch = run_batch(stream, level, groups);
    if (batch.trials == 0) return std::vector<TrialTally>(groups.size());
    launch(keep_survivors_kernel<Model>, blocks_for(batch.trials), model_, batch,
           sums_.of(batch.outcomes, batch.trials, level), survivors_.view(), tallies_.zeroed(groups.size()));
    return tallies_.download(groups.size());
  }

  std::vector<lanes::Entrance> survivors() override {
    gpu_.select();
    return survivors_.heads.download(survivor_places_);
  }

  std::vector<lanes::TrialOutcome> run_pilot(const Stream& stream, const TrialGroup& group) override {
    return outcomes_.download(run_batch(stream, lanes::kHitScore, {&group, 1}).trials);
  }

 protected:
  Processor gpu_;
  Arrays arrays_;
  Model model_;

 private:
  [[nodiscard]] bool fits_a_thread() const { return Layout<Model>::shared_bytes(model_) <= kSharedBytes; }

  /// Calls run(model) in the layout for a batch of this size. A block shares each path if a thread has no
  /// room for one, or if a thread for each would leave most of the GPU idle.
  template <class Run>
  void lay_out(std::uint32_t paths, const Run& run) const {
    if constexpr (Shareable<Model>) {
      const bool few = paths <= 32 * gpu_.multiprocessors() && model_.sources() >= 8;
      if (few || !fits_a_thread()) return run(model_.template on<BlockTeam>());
    }
    run(model_);
  }

  lanes::TrialBatch run_batch(const Stream& stream, float level, std::span<const TrialGroup> groups) {
    gpu_.select();
    std::vector<TrialGroup> lined(groups.begin(), groups.end());
    const std::uint32_t trials = assign_offsets(lined);
    const lanes::TrialBatch batch{stream,
                                  level,
                                  groups_.upload(lined),
                                  static_cast<std::uint32_t>(lined.size()),
                                  trials,
                                  parents_.view(),
                                  ends_.reserve(trials, model_.words()),
                                  outcomes_.reserve(trials)};
    lay_out(trials, [&]<class Laid>(const Laid& model) {
      // A warp's lanes stay busy only if each gets many trials, yet every warp scheduler should have a warp.
      constexpr unsigned kTrialsPerTeam = Layout<Laid>::kSolo ? 16 : 1;
      const unsigned blocks =
          std::clamp(Layout<Laid>::blocks_for(trials / kTrialsPerTeam), gpu_.multiprocessors(),
                     (Layout<Laid>::kSolo ? 8 : 32) * gpu_.multiprocessors());
      launch(trials_kernel<Laid>,
             Layout<Laid>::shape(model, std::min(blocks, Layout<Laid>::blocks_for(trials))), model, batch,
             counters_.zeroed(1));
    });
    return batch;
  }

  Buffer<unsigned> counters_;
  Buffer<TrialGroup> groups_;
  EntranceBuffer parents_;
  EntranceBuffer survivors_;
  std::uint32_t survivor_places_ = 0;
  EntranceBuffer ends_;
  Buffer<lanes::TrialOutcome> outcomes_;
  Buffer<TrialTally> tallies_;
  RunningSums sums_;
};

/// Adds guided populations to paths and trials.
template <class Model>
class CudaParticleSampler final : public CudaSampler<Model, ParticleSampler> {
 public:
  using CudaSampler<Model, ParticleSampler>::CudaSampler;

  void follow(const GuideTable& table) override {
    this->gpu_.select();
    guide_ = table.settings;
    guide_.log_chance = log_chance_.upload(table.log_chance);
    guide_.shifts = shifts_.upload(table.shifts);
  }

  std::vector<lanes::PopulationTally> run_populations(const lanes::PopulationPlan& plan, std::uint32_t first,
                                                      std::uint32_t count) override {
    constexpr std::int32_t kBlocksPerLaunch = 25'000;  // that one thread runs in turn
    this->gpu_.select();
    const std::size_t floats = std::size_t{count} * Populations<Model>::kRows * plan.particles;
    const Populations<Model> batch{plan, first, population_rows_.reserve(floats),
                                   population_tallies_.zeroed(count)};
    const std::int32_t legs = (this->model_.blocks() + plan.leg_blocks - 1) / plan.leg_blocks;
    const std::int32_t per_launch = std::max(
        1, kBlocksPerLaunch / (plan.leg_blocks * static_cast<std::int32_t>(plan.particles / kBlockThreads)));
    for (std::int32_t leg = 0; leg < legs; leg += per_launch)
      launch(populations_kernel<Model>, count, this->model_, guide_, batch, leg,
             std::min(leg + per_launch, legs));
    return population_tallies_.download(count);
  }

 private:
  lanes::Guide guide_;
  Buffer<float> log_chance_;
  Buffer<std::int32_t> shifts_;
  Buffer<float> population_rows_;
  Buffer<lanes::PopulationTally> population_tallies_;
};

template <class Built>
std::unique_ptr<SamplerOf<Built>> make_sampler(const Built& model, int gpu) {
  if constexpr (lanes::Steerable<StepOf<Built>>) {
    return std::make_unique<CudaParticleSampler<StepOf<Built>>>(model, gpu);
  } else {
    return std::make_unique<CudaSampler<StepOf<Built>, Sampler>>(model, gpu);
  }
}

}  // namespace windtail::cuda
