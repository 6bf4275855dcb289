// A site's sampler, which adds guided populations to paths and trials.
#pragma once

#include "population_kernel.cuh"
#include "sampler.cuh"

namespace windtail::cuda {

class SiteSampler final : public CudaSampler<model::Site, ParticleSampler> {
 public:
  using CudaSampler::CudaSampler;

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
    const std::size_t floats = std::size_t{count} * Populations<model::Site>::kRows * plan.particles;
    const Populations<model::Site> batch{plan, first, population_rows_.reserve(floats),
                                         population_tallies_.zeroed(count)};
    const std::int32_t legs = (model_.blocks() + plan.leg_blocks - 1) / plan.leg_blocks;
    const std::int32_t per_launch = std::max(
        1, kBlocksPerLaunch / (plan.leg_blocks * static_cast<std::int32_t>(plan.particles / kBlockThreads)));
    for (std::int32_t leg = 0; leg < legs; leg += per_launch) {
      launch(populations_kernel<model::Site, model::SiteGuide>, count, model_, guide_, batch, leg,
             std::min(leg + per_launch, legs));
    }
    return population_tallies_.download(count);
  }

 private:
  model::SiteGuide guide_;
  Buffer<float> log_chance_;
  Buffer<std::int32_t> shifts_;
  Buffer<float> population_rows_;
  Buffer<model::PopulationTally> population_tallies_;
};

}  // namespace windtail::cuda
