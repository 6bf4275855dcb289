// The CPU's sampler of energy spreads tiles of paths and groups of sites over threads.
#include <algorithm>
#include <utility>

#include "models/site/energy_sampler.hpp"
#include "models/site/kernels.hpp"
#include "models/site/model.hpp"
#include "questions/device.hpp"

namespace windtail::site {
namespace {

class CpuEnergySampler final : public EnergySampler {
 public:
  CpuEnergySampler(std::span<const SiteModel> models, cpu::Target target, Threads threads)
      : target_(std::move(target)), threads_(std::move(threads)) {
    for (const SiteModel& model : models) {
      sites_.push_back(model.step());
      steps_ += static_cast<std::uint64_t>(sites_.back().steps);
    }
  }

  [[nodiscard]] std::uint32_t batch_size() const override {
    return cpu::paths_per_batch(steps_, target_, threads_);
  }

  std::vector<Energy<float>> run(const lanes::Stream& stream, std::uint64_t first_path,
                                 std::uint32_t paths) override {
    constexpr std::size_t kGroup = EnergyBatch::kMostSites;
    std::vector<Energy<float>> sums(sites_.size() * paths);
    const std::size_t tiles = (paths + cpu::kTile - 1) / cpu::kTile;
    threads_.for_each(tiles * ((sites_.size() + kGroup - 1) / kGroup), [&](std::size_t task) {
      const auto path = static_cast<std::uint32_t>(task % tiles * cpu::kTile);
      const std::size_t site = task / tiles * kGroup;
      target_.kernels<EnergyKernel>().sum_energy(
          {&sites_[site], static_cast<std::uint32_t>(std::min(kGroup, sites_.size() - site)), stream,
           first_path + path, std::min(cpu::kTile, paths - path), &sums[site * paths + path], paths});
    });
    return sums;
  }

 private:
  cpu::Target target_;
  Threads threads_;
  std::vector<Site> sites_;
  std::uint64_t steps_ = 0;
};

}  // namespace

EnergySamplers energy_samplers(std::span<const SiteModel> models, const questions::Device& device) {
  EnergySamplers samplers;
  if constexpr (cuda::kBuilt) {
    const auto steps = [&](const Mover& move) {
      std::vector<Site> sites;
      for (const SiteModel& model : models) sites.push_back(model.step(move));
      return sites;
    };
    for (const cuda::GpuShare gpu : device.gpus()) samplers.push_back(energy_sampler_on_gpu(steps, gpu));
  }
  if (samplers.empty())
    samplers.push_back(std::make_unique<CpuEnergySampler>(models, device.target(), device.threads()));
  return samplers;
}

}  // namespace windtail::site
