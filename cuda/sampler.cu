// Sizes and launches the batches of one GPU. Populations stay on it; only tallies come back.
#include <algorithm>

#include "cuda.hpp"
#include "path_kernels.cuh"
#include "survivors.cuh"

namespace windtail::cuda {
namespace {

template <class Model>
class CudaSampler final : public Sampler {
 public:
  CudaSampler(const Model& model, std::span<const float> tables, int gpu) : model_(model), gpu_(gpu) {
    select_gpu();
    int multiprocessors = 0;
    check(cudaDeviceGetAttribute(&multiprocessors, cudaDevAttrMultiProcessorCount, gpu), "describe a GPU");
    multiprocessors_ = static_cast<unsigned>(multiprocessors);
    std::size_t total_bytes = 0;
    check(cudaMemGetInfo(&free_bytes_, &total_bytes), "describe a GPU");
    model_.tables = tables_.upload(tables);
  }

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] Appetite appetite() const override {
    // At some 200 instructions a step, this is about a tenth of a second of one multiprocessor's issue slots.
    constexpr std::size_t kStepsPerMultiprocessor = 50'000'000;
    // A trial's end, outcome and sum, and its share of two populations, with room for buffers to grow.
    constexpr std::size_t kBytesPerTrial = 16 * sizeof(model::Entrance<Model>);
    const std::size_t each = std::max<std::size_t>(kStepsPerMultiprocessor / steps_per_path(), kBlockThreads);
    const std::size_t paths = std::min<std::size_t>(
        {each * multiprocessors_, free_bytes_ / kBytesPerTrial, RunningSums::kMostTrials});
    return {.paths = static_cast<std::uint32_t>(std::max<std::size_t>(paths, kBlockThreads)), .surplus = 2};
  }

  std::uint64_t count_hits(const Stream& stream, std::uint64_t first_path, std::uint32_t paths) override {
    select_gpu();
    launch(count_hits_kernel<Model>, blocks_for(paths), model_, stream, first_path, paths,
           counter_.zeroed(1));
    return counter_.download(1).front();
  }

  void open_stage(std::uint32_t survivors) override {
    select_gpu();
    parents_.swap(survivors_);
    survivors_.reserve(survivors);
  }

  std::vector<TrialTally> run_trials(const Stream& stream, float level,
                                     std::span<const TrialGroup> groups) override {
    const model::Wave<Model> wave = run_wave(stream, level, groups);
    if (wave.trials == 0) return std::vector<TrialTally>(groups.size());
    launch(keep_survivors_kernel<Model>, blocks_for(wave.trials), wave,
           sums_.of(wave.outcomes, wave.trials, level), survivors_.data(), tallies_.zeroed(groups.size()));
    return tallies_.download(groups.size());
  }

  std::vector<model::TrialOutcome> scout(const Stream& stream, const TrialGroup& group) override {
    return outcomes_.download(run_wave(stream, model::kHitScore, {&group, 1}).trials);
  }

 private:
  void select_gpu() const { check(cudaSetDevice(gpu_), "select a GPU"); }

  model::Wave<Model> run_wave(const Stream& stream, float level, std::span<const TrialGroup> groups) {
    select_gpu();
    std::vector<TrialGroup> lined(groups.begin(), groups.end());
    const std::uint32_t trials = line_up(lined);
    const model::Wave<Model> wave{
        stream, level,           groups_.upload(lined), static_cast<std::uint32_t>(lined.size()),
        trials, parents_.data(), ends_.reserve(trials), outcomes_.reserve(trials)};
    // Lanes stay busy only if each thread gets many trials, yet every warp scheduler should have a warp.
    constexpr unsigned kTrialsPerThread = 16;
    const unsigned blocks =
        std::clamp(blocks_for(trials / kTrialsPerThread), multiprocessors_, 8 * multiprocessors_);
    launch(trials_kernel<Model>, std::min(blocks, blocks_for(trials)), model_, wave, counter_.zeroed(1));
    return wave;
  }

  Model model_;
  int gpu_;
  unsigned multiprocessors_ = 0;
  std::size_t free_bytes_ = 0;
  Buffer<float> tables_;
  Buffer<unsigned> counter_;
  Buffer<TrialGroup> groups_;
  Buffer<model::Entrance<Model>> parents_;
  Buffer<model::Entrance<Model>> survivors_;
  Buffer<model::Entrance<Model>> ends_;
  Buffer<model::TrialOutcome> outcomes_;
  Buffer<TrialTally> tallies_;
  RunningSums sums_;
};

}  // namespace

std::unique_ptr<Sampler> make_sampler(const model::SiteModel& model, int gpu) {
  return std::make_unique<CudaSampler<model::Site>>(model.site(), model.tables(), gpu);
}

}  // namespace windtail::cuda
