// Spreads tiles of paths and groups of sites over threads.
#include <algorithm>
#include <utility>

#include "cpu/cpu.hpp"

namespace windtail::cpu {
namespace {

class CpuEnergySampler final : public EnergySampler {
 public:
  CpuEnergySampler(std::span<const model::SiteModel> models, const Kernels& kernels, Threads threads)
      : kernels_(kernels), threads_(std::move(threads)) {
    for (const model::SiteModel& model : models) {
      sites_.push_back(model.step());
      steps_ += static_cast<std::uint64_t>(sites_.back().steps);
    }
  }

  [[nodiscard]] std::uint32_t batch_size() const override {
    return paths_per_batch(steps_, kernels_, threads_);
  }

  std::vector<model::Energy<float>> run(const model::Stream& stream, std::uint64_t first_path,
                                        std::uint32_t paths) override {
    constexpr std::size_t kGroup = EnergyBatch::kMostSites;
    std::vector<model::Energy<float>> sums(sites_.size() * paths);
    const std::size_t tiles = (paths + kTile - 1) / kTile;
    threads_.for_each(tiles * ((sites_.size() + kGroup - 1) / kGroup), [&](std::size_t task) {
      const auto path = static_cast<std::uint32_t>(task % tiles * kTile);
      const std::size_t site = task / tiles * kGroup;
      kernels_.sum_energy({&sites_[site], static_cast<std::uint32_t>(std::min(kGroup, sites_.size() - site)),
                           stream, first_path + path, std::min(kTile, paths - path),
                           &sums[site * paths + path], paths});
    });
    return sums;
  }

 private:
  const Kernels& kernels_;
  Threads threads_;
  std::vector<model::Site> sites_;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<EnergySampler> make_energy_sampler(std::span<const model::SiteModel> models,
                                                   const Target& target, const Threads& threads) {
  return std::make_unique<CpuEnergySampler>(models, *target.kernels, threads);
}

}  // namespace windtail::cpu
