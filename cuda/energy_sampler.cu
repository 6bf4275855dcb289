// One launch for all sites: a row of blocks for each, and a thread for each path.
#include "arrays.cuh"
#include "cuda.hpp"
#include "processor.cuh"

namespace windtail::cuda {
namespace {

using Sums = model::Energy<float>;

__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    energy_kernel(const model::Site* __restrict__ sites, model::Stream stream, std::uint64_t first_path,
                  unsigned paths, Sums* sums) {
  const unsigned path = thread_index();
  if (path >= paths) return;
  const model::Site& site = sites[blockIdx.y];
  const model::PathNoise noise = model::PathNoise::numbered(stream, first_path + path);
  float state[model::Site::kWords];
  site.start(state, noise);
  model::EnergyMeter<float> meter;
  for (std::int32_t block = 0; block < site.blocks(); ++block) meter.advance(site, state, noise, block);
  sums[std::size_t{blockIdx.y} * paths + path] = meter.total();
}

class CudaEnergySampler final : public EnergySampler {
 public:
  CudaEnergySampler(std::span<const model::SiteModel> models, int gpu)
      : gpu_(gpu), site_count_(models.size()) {
    const auto sites = tables_.upload([&](const model::Mover& move) {
      std::vector<model::Site> moved;
      for (const model::SiteModel& model : models) moved.push_back(model.step(move));
      return moved;
    });
    for (const model::Site& site : sites) steps_ += static_cast<std::uint64_t>(site.steps);
    sites_.upload(sites);
  }

  [[nodiscard]] std::uint32_t batch_size() const override {
    return gpu_.paths_per_launch(steps_, 8 * sizeof(Sums) * site_count_);
  }

  std::vector<Sums> run(const model::Stream& stream, std::uint64_t first_path, std::uint32_t paths) override {
    gpu_.select();
    launch(energy_kernel, dim3{blocks_for(paths), static_cast<unsigned>(site_count_)}, sites_.data(), stream,
           first_path, paths, sums_.reserve(site_count_ * paths));
    return sums_.download(site_count_ * paths);
  }

 private:
  Processor gpu_;
  std::size_t site_count_;
  std::uint64_t steps_ = 0;
  Arrays tables_;
  Buffer<model::Site> sites_;
  Buffer<Sums> sums_;
};

}  // namespace

std::unique_ptr<EnergySampler> make_energy_sampler(std::span<const model::SiteModel> models, int gpu) {
  return std::make_unique<CudaEnergySampler>(models, gpu);
}

}  // namespace windtail::cuda
