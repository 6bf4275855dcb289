// The site's kernels for GPUs. The sums of energy take one launch for all sites: a row of blocks for each,
// and a thread for each path.

#include "models/site/energy_sampler.hpp"
#include "sampler.cuh"

namespace windtail::cuda {
namespace {

using Sums = site::Energy<float>;

__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    energy_kernel(const site::Site* __restrict__ sites, lanes::Stream stream, std::uint64_t first_path,
                  unsigned paths, Sums* sums) {
  const unsigned path = thread_index();
  if (path >= paths) return;
  const site::Site& site = sites[blockIdx.y];
  const lanes::PathNoise noise = lanes::PathNoise::numbered(stream, first_path + path);
  float state[site::Site::kWords];
  site.start(state, noise);
  site::EnergyMeter<float> meter;
  for (std::int32_t block = 0; block < site.blocks(); ++block) meter.advance(site, state, noise, block);
  sums[std::size_t{blockIdx.y} * paths + path] = meter.total();
}

class CudaEnergySampler final : public site::EnergySampler {
 public:
  CudaEnergySampler(std::span<const site::SiteModel> models, int gpu)
      : gpu_(gpu), site_count_(models.size()) {
    const auto sites = tables_.upload([&](const lanes::Mover& move) {
      std::vector<site::Site> moved;
      for (const site::SiteModel& model : models) moved.push_back(model.step(move));
      return moved;
    });
    for (const site::Site& site : sites) steps_ += static_cast<std::uint64_t>(site.steps);
    sites_.upload(sites);
  }

  [[nodiscard]] std::uint32_t batch_size() const override {
    return gpu_.paths_per_launch(steps_, 8 * sizeof(Sums) * site_count_);
  }

  std::vector<Sums> run(const lanes::Stream& stream, std::uint64_t first_path, std::uint32_t paths) override {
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
  Buffer<site::Site> sites_;
  Buffer<Sums> sums_;
};

}  // namespace

template std::unique_ptr<ParticleSampler> make_sampler(const site::SiteModel&, int);

}  // namespace windtail::cuda

std::unique_ptr<windtail::site::EnergySampler> windtail::site::energy_sampler_on_gpu(
    std::span<const SiteModel> models, int gpu) {
  return std::make_unique<cuda::CudaEnergySampler>(models, gpu);
}
