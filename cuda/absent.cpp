// Stands in for the CUDA back end in a build without nvcc.
#include <filesystem>

#include "cuda.hpp"
#include "windtail/error.hpp"

namespace windtail::cuda {

Gpus find_gpus() {
  std::error_code ignored;
  const bool driver = std::filesystem::exists("/proc/driver/nvidia/version", ignored);
  return {.reason = driver ? "this build has no CUDA, though there is an NVIDIA driver: install the CUDA "
                             "toolkit and build again"
                           : "this build has no CUDA"};
}

std::unique_ptr<Sampler> make_sampler(const model::AnyModel& /*model*/, int /*gpu*/) {
  throw InputError(find_gpus().reason);
}

std::unique_ptr<ParticleSampler> make_sampler(const model::SiteModel& /*model*/, int /*gpu*/) {
  throw InputError(find_gpus().reason);
}

std::unique_ptr<EnergySampler> make_energy_sampler(std::span<const model::SiteModel> /*models*/,
                                                   int /*gpu*/) {
  throw InputError(find_gpus().reason);
}

std::unique_ptr<Stepper> make_stepper(const Pde& /*pde*/, int /*gpu*/) {
  throw InputError(find_gpus().reason);
}

}  // namespace windtail::cuda
