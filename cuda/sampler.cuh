// Sizes and launches the batches of one GPU. Populations stay on it; only tallies come back.
#pragma once

#include <algorithm>

#include "path_kernels.cuh"
#include "processor.cuh"
#include "survivors.cuh"

namespace windtail::cuda {

struct EntranceBuffer {
  Buffer<model::Entrance> heads;
  Buffer<float> states;

  model::Entrances reserve(std::size_t count, std::int32_t words) {
    return {heads.reserve(count), states.reserve(count * static_cast<std::size_t>(words))};
  }
  [[nodiscard]] model::Entrances view() const { return {heads.data(), states.data()}; }
};

/// A subclass puts the model's tables on the GPU, which is selected by then, and sets model_.
template <class Model, class Interface>
class CudaSampler : public Interface {
 public:
  explicit CudaSampler(int gpu) : gpu_(gpu) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] Appetite appetite() const override {
    // A trial's end, outcome and sum, and its share of two populations, with room for buffers to grow.
    const std::size_t bytes_per_trial = 12 * (sizeof(model::Entrance) + sizeof(float) * model_.words());
    const std::uint32_t paths = gpu_.paths_per_launch(std::uint64_t{steps_per_path()} * step_cost(model_),
                                                      bytes_per_trial, Layout<Model>::kTeamsPerBlock);
    return {.paths = std::min(paths, RunningSums::kMostTrials),
            .surplus = 2,
            .free_paths = std::min<std::uint32_t>(
                paths, gpu_.multiprocessors() * kResidentBlocks * Layout<Model>::kTeamsPerBlock)};
  }

  std::vector<std::uint64_t> count_hits(const Stream& stream, std::uint64_t first_path,
                                        std::uint32_t paths) override {
    gpu_.select();
    launch(count_hits_kernel<Model>, Layout<Model>::shape(model_, Layout<Model>::blocks_for(paths)), model_,
           stream, first_path, paths, counters_.zeroed(model_.causes()));
    const std::vector<unsigned> hits = counters_.download(model_.causes());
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
    const model::Wave wave = run_wave(stream, level, groups);
    if (wave.trials == 0) return std::vector<TrialTally>(groups.size());
    launch(keep_survivors_kernel<Model>, blocks_for(wave.trials), model_, wave,
           sums_.of(wave.outcomes, wave.trials, level), survivors_.view(), tallies_.zeroed(groups.size()));
    return tallies_.download(groups.size());
  }

  std::vector<model::Entrance> survivors() override {
    gpu_.select();
    return survivors_.heads.download(survivor_places_);
  }

  std::vector<model::TrialOutcome> scout(const Stream& stream, const TrialGroup& group) override {
    return outcomes_.download(run_wave(stream, model::kHitScore, {&group, 1}).trials);
  }

 protected:
  Model model_;
  Processor gpu_;

 private:
  model::Wave run_wave(const Stream& stream, float level, std::span<const TrialGroup> groups) {
    gpu_.select();
    std::vector<TrialGroup> lined(groups.begin(), groups.end());
    const std::uint32_t trials = line_up(lined);
    const model::Wave wave{stream,
                           level,
                           groups_.upload(lined),
                           static_cast<std::uint32_t>(lined.size()),
                           trials,
                           parents_.view(),
                           ends_.reserve(trials, model_.words()),
                           outcomes_.reserve(trials)};
    // A warp's lanes stay busy only if each gets many trials, yet every warp scheduler should have a warp.
    constexpr unsigned kTrialsPerTeam = Layout<Model>::kSolo ? 16 : 1;
    const unsigned blocks =
        std::clamp(Layout<Model>::blocks_for(trials / kTrialsPerTeam), gpu_.multiprocessors(),
                   (Layout<Model>::kSolo ? 8 : 32) * gpu_.multiprocessors());
    launch(trials_kernel<Model>,
           Layout<Model>::shape(model_, std::min(blocks, Layout<Model>::blocks_for(trials))), model_, wave,
           counters_.zeroed(1));
    return wave;
  }

  Buffer<unsigned> counters_;
  Buffer<TrialGroup> groups_;
  EntranceBuffer parents_;
  EntranceBuffer survivors_;
  std::uint32_t survivor_places_ = 0;
  EntranceBuffer ends_;
  Buffer<model::TrialOutcome> outcomes_;
  Buffer<TrialTally> tallies_;
  RunningSums sums_;
};

}  // namespace windtail::cuda
