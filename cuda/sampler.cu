// Sizes and launches the batches of one GPU. Populations stay on it; only tallies come back.
#include <algorithm>

#include "cuda.hpp"
#include "path_kernels.cuh"
#include "population_kernel.cuh"
#include "processor.cuh"
#include "survivors.cuh"

namespace windtail::cuda {
namespace {

template <class Model, class Guide>
class CudaSampler final : public Sampler {
 public:
  CudaSampler(const Model& model, std::span<const float> tables, int gpu) : model_(model), gpu_(gpu) {
    model_.tables = tables_.upload(tables);
  }

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] Appetite appetite() const override {
    // A trial's end, outcome and sum, and its share of two populations, with room for buffers to grow.
    constexpr std::size_t kBytesPerTrial = 16 * sizeof(model::Entrance<Model>);
    return {
        .paths = std::min(gpu_.paths_per_launch(steps_per_path(), kBytesPerTrial), RunningSums::kMostTrials),
        .surplus = 2};
  }

  std::uint64_t count_hits(const Stream& stream, std::uint64_t first_path, std::uint32_t paths) override {
    gpu_.select();
    launch(count_hits_kernel<Model>, blocks_for(paths), model_, stream, first_path, paths,
           counter_.zeroed(1));
    return counter_.download(1).front();
  }

  void open_stage(std::uint32_t survivors) override {
    gpu_.select();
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

  void follow(const GuideTable& table) override {
    gpu_.select();
    guide_ = table.settings;
    guide_.log_chance = log_chance_.upload(table.log_chance);
    guide_.shifts = shifts_.upload(table.shifts);
  }

  std::vector<model::PopulationTally> run_populations(const model::PopulationPlan& plan, std::uint32_t first,
                                                      std::uint32_t count) override {
    constexpr std::int32_t kBlocksPerLaunch = 25'000;  // that one thread runs in turn
    gpu_.select();
    const std::size_t floats = std::size_t{count} * Populations<Model>::kRows * plan.particles;
    const Populations<Model> batch{plan, first, population_rows_.reserve(floats),
                                   population_tallies_.zeroed(count)};
    const std::int32_t legs = (model_.blocks() + plan.leg_blocks - 1) / plan.leg_blocks;
    const std::int32_t per_launch = std::max(
        1, kBlocksPerLaunch / (plan.leg_blocks * static_cast<std::int32_t>(plan.particles / kBlockThreads)));
    for (std::int32_t leg = 0; leg < legs; leg += per_launch) {
      launch(populations_kernel<Model, Guide>, count, model_, guide_, batch, leg,
             std::min(leg + per_launch, legs));
    }
    return population_tallies_.download(count);
  }

 private:
  model::Wave<Model> run_wave(const Stream& stream, float level, std::span<const TrialGroup> groups) {
    gpu_.select();
    std::vector<TrialGroup> lined(groups.begin(), groups.end());
    const std::uint32_t trials = line_up(lined);
    const model::Wave<Model> wave{
        stream, level,           groups_.upload(lined), static_cast<std::uint32_t>(lined.size()),
        trials, parents_.data(), ends_.reserve(trials), outcomes_.reserve(trials)};
    // Lanes stay busy only if each thread gets many trials, yet every warp scheduler should have a warp.
    constexpr unsigned kTrialsPerThread = 16;
    const unsigned blocks =
        std::clamp(blocks_for(trials / kTrialsPerThread), gpu_.multiprocessors(), 8 * gpu_.multiprocessors());
    launch(trials_kernel<Model>, std::min(blocks, blocks_for(trials)), model_, wave, counter_.zeroed(1));
    return wave;
  }

  Model model_;
  Guide guide_;
  Processor gpu_;
  Buffer<float> tables_;
  Buffer<unsigned> counter_;
  Buffer<TrialGroup> groups_;
  Buffer<model::Entrance<Model>> parents_;
  Buffer<model::Entrance<Model>> survivors_;
  Buffer<model::Entrance<Model>> ends_;
  Buffer<model::TrialOutcome> outcomes_;
  Buffer<TrialTally> tallies_;
  RunningSums sums_;
  Buffer<float> log_chance_;
  Buffer<std::int32_t> shifts_;
  Buffer<float> population_rows_;
  Buffer<model::PopulationTally> population_tallies_;
};

}  // namespace

std::unique_ptr<Sampler> make_sampler(const model::SiteModel& model, int gpu) {
  return std::make_unique<CudaSampler<model::Site, model::SiteGuide>>(model.site(), model.tables(), gpu);
}

}  // namespace windtail::cuda
