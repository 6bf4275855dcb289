// The kernels of every model's paths and trials.
#include "cuda.hpp"
#include "site_sampler.cuh"

namespace windtail::cuda {

static_assert(sizeof(float) * model::kMostGridSpace + 64 <= kSharedBytes);

std::unique_ptr<Sampler> make_sampler(const model::AnyModel& model, int gpu) {
  return std::visit(
      [gpu](const auto& built) -> std::unique_ptr<Sampler> {
        return std::make_unique<CudaSampler<decltype(built.step()), Sampler>>(built, gpu);
      },
      model);
}

std::unique_ptr<ParticleSampler> make_sampler(const model::SiteModel& model, int gpu) {
  return std::make_unique<SiteSampler>(model, gpu);
}

}  // namespace windtail::cuda
