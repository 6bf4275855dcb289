// Sizes and launches the batches of one GPU. Populations stay on it; only tallies come back.
#pragma once

#include <algorithm>

#include "core/contract.hpp"
#include "path_kernel.cuh"
#include "population_kernel.cuh"
#include "survivors.cuh"
#include "table_device.cuh"
#include "trial_kernels.cuh"
#include "weighted_sampler.cuh"

namespace windtail::cuda {

/// Those for one form of a model.
template <class Model>
struct Kernels {
  void (*count_hits)(Model, PathBatch, TimeSlice);
  void (*trials)(Model, TrialSlice);
  void (*few_trials)(Model, TrialSlice);  ///< Null unless the model is small.

  template <int Form>
  static Kernels of_form(lanes::FormIndex<Form> /*form*/) {
    Kernels kernels{count_hits_kernel<Model, Form>, trials_kernel<Model, Form>, nullptr};
    if constexpr (InRegisters<Model>) kernels.few_trials = few_trials_kernel<Model, Form>;
    return kernels;
  }

  static Kernels of(int form) {
    return lanes::with_form<Model>(form, [](auto known) { return of_form(known); });
  }
};

template <class Model, class Interface>
class CudaSampler : public Interface {
 public:
  template <class Step>
  CudaSampler(const StepMaker<Step>& step, GpuShare gpu)
      : gpu_(gpu), model_(on_gpu(upload_arrays(arrays_, step))) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] BatchSize batch_size() const override {
    // A trial's end, outcome and sum, and its share of two populations, with room for buffers to grow.
    const std::size_t bytes_per_trial = 12 * (sizeof(lanes::Entrance) + sizeof(float) * model_.words());
    const std::uint32_t paths =
        std::min(pace_.paths_per_batch(model_.blocks(), bytes_per_trial), RunningSums::kMostTrials);
    return {.paths = paths, .surplus = 2, .free_paths = std::min(paths, pace_.free_paths() / kIdleShare)};
  }

  [[nodiscard]] std::vector<KernelFit> kernel_fits() const override {
    return {gpu_.fit(kernels_.count_hits, full_shape(model_, gpu_), "paths"),
            gpu_.fit(kernels_.trials, full_shape(model_, gpu_), "trials")};
  }

  std::vector<std::uint64_t> count_hits(const Stream& stream, std::uint64_t first_path, std::uint32_t paths,
                                        std::uint32_t runs) override {
    gpu_.select();
    const std::size_t counts = std::size_t{runs} * model_.causes();
    const PathBatch batch{stream, first_path, paths * runs, paths, {}, counters_.zeroed(counts), nullptr};
    launch_paths(gpu_, pace_, kernels_.count_hits, model_, batch, ends_);
    const std::vector<unsigned> hits = counters_.download(counts);
    return {hits.begin(), hits.end()};
  }

  void open_stage(std::uint32_t survivors) override {
    gpu_.select();
    parents_.heads.swap(survivors_.heads);
    parents_.states.swap(survivors_.states);
    survivors_.reserve(survivors, model_.words());
    survivor_places_ = survivors;
    survivors_.heads.zeroed(survivors);
  }

  std::vector<TrialTally> run_trials(const Stream& stream, float level,
                                     std::span<const TrialGroup> groups) override {
    const lanes::TrialBatch batch = run_batch(stream, level, groups);
    if (batch.trials == 0) return std::vector<TrialTally>(groups.size());
    gpu_.launch(keep_survivors_kernel<Model>, {blocks_for(batch.trials)}, model_, batch,
                sums_.of(batch.outcomes, batch.trials, level), survivors_.view(),
                tallies_.zeroed(groups.size()));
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
  Buffer<std::byte> arrays_{gpu_};
  Model model_;

 private:
  /// Half a wave of a small model keeps the schedulers busy, so only that much is free.
  static constexpr unsigned kIdleShare = InRegisters<Model> ? 2 : 1;

  lanes::TrialBatch run_batch(const Stream& stream, float level, std::span<const TrialGroup> groups) {
    WINDTAIL_EXPECT(std::all_of(groups.begin(), groups.end(), [&](const TrialGroup& group) {
      return (group.parents == 0) == (groups.front().parents == 0);
    }));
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
                                  outcomes_.reserve(trials),
                                  this->score_};
    Shape shape = shape_for(model_, trials, gpu_);
    gpu_.launch(begin_trials_kernel<Model>, shape, model_, batch, replicas_.reserve(trials));

    const unsigned own_multiprocessors = blocks_for(gpu_.multiprocessors(), gpu_.sharers());
    // With more than two warps for each of a multiprocessor's four schedulers, a warp for each trial is
    // slower.
    const bool few = kernels_.few_trials != nullptr && trials <= 8 * own_multiprocessors;
    // A warp's lanes stay busy only if each gets many trials, yet every scheduler should have a warp.
    constexpr unsigned kTrialsPerTeam = InRegisters<Model> ? 16 : 2;
    const unsigned least_blocks =
        std::min(shape.blocks.x, (InRegisters<Model> ? 1 : 2) * own_multiprocessors);
    shape.blocks.x = few ? blocks_for(std::size_t{trials} * kWarpThreads)
                         : std::max(shape.blocks.x / kTrialsPerTeam, least_blocks);

    const Kernels<Model> kernels = Kernels<Model>::of(batch.form_for(model_));
    const std::vector<TimeSlice> slices = pace_.slices(model_.blocks(), trials);
    unsigned* queue = counters_.zeroed(slices.size());
    for (const TimeSlice& slice : slices)
      gpu_.launch(few ? kernels.few_trials : kernels.trials, shape, model_,
                  TrialSlice{batch, replicas_.data(), slice.end_block, queue++});
    return batch;
  }

  Kernels<Model> kernels_ = Kernels<Model>::of(lanes::form_of(model_));

  Pace pace_{gpu_, model_.effort(), resident_paths(gpu_, kernels_.count_hits, model_)};
  Buffer<unsigned> counters_{gpu_};
  Buffer<TrialGroup> groups_{gpu_};
  EntranceBuffer parents_{gpu_};
  EntranceBuffer survivors_{gpu_};
  std::uint32_t survivor_places_ = 0;
  EntranceBuffer ends_{gpu_};
  Buffer<std::uint32_t> replicas_{gpu_};
  Buffer<lanes::TrialOutcome> outcomes_{gpu_};
  Buffer<TrialTally> tallies_{gpu_};
  RunningSums sums_{gpu_};
};

/// Adds guided populations to paths and trials.
template <class Model>
class CudaParticleSampler final : public CudaSampler<Model, ParticleSampler> {
  using Base = CudaSampler<Model, ParticleSampler>;
  using Base::gpu_;
  using Base::model_;

 public:
  using Base::Base;

  TableDevice& table_device() override { return table_; }

  [[nodiscard]] std::vector<KernelFit> kernel_fits() const override {
    std::vector<KernelFit> fits = Base::kernel_fits();
    fits.push_back(gpu_.fit(kernel(), {}, "populations"));
    return fits;
  }

  std::vector<lanes::PopulationTally> run_populations(const lanes::PopulationPlan& plan, std::uint32_t first,
                                                      std::uint32_t count) override {
    gpu_.select();
    const std::size_t floats = std::size_t{count} * Populations<Model>::kRows * plan.particles;
    const Populations<Model> batch{plan, first, rows_.reserve(floats), tallies_.zeroed(count)};
    // Steering and resampling add half to a step, and a thread takes several particles in turn.
    const double instructions = 1.5 * model_.effort().instructions_per_step * plan.particles / kBlockThreads;
    const Pace pace(gpu_, {instructions}, resident_paths(gpu_, kernel(), model_));
    for (const TimeSlice& slice :
         pace.slices(model_.blocks(), double{kBlockThreads} * count, plan.leg_blocks))
      gpu_.launch(kernel(), {count}, model_, this->guide_, batch, slice);
    return tallies_.download(count);
  }

 private:
  using Kernel = void (*)(Model, lanes::Guide, Populations<Model>, TimeSlice);

  [[nodiscard]] Kernel kernel() const {
    return lanes::with_form<Model>(
        this->guide_.form_for(model_),
        []<int Form>(lanes::FormIndex<Form>) -> Kernel { return populations_kernel<Model, Form>; });
  }

  CudaTableDevice table_{gpu_};
  Buffer<float> rows_{gpu_};
  Buffer<lanes::PopulationTally> tallies_{gpu_};
};

template <class Step>
std::unique_ptr<SamplerFor<Step>> make_sampler(const StepMaker<Step>& step, GpuShare gpu) {
  using Model = decltype(on_gpu(Step{}));
  if constexpr (lanes::Weighted<Model>) {
    return std::make_unique<CudaWeightedSampler<Model>>(step, gpu);
  } else if constexpr (lanes::Steerable<Model>) {
    return std::make_unique<CudaParticleSampler<Model>>(step, gpu);
  } else {
    return std::make_unique<CudaSampler<Model, Sampler>>(step, gpu);
  }
}

}  // namespace windtail::cuda
