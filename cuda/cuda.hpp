// The CUDA back end.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sampler/sampler.hpp"

namespace windtail::cuda {

/// Without nvcc there is only find_gpus(), so any other call belongs under `if constexpr (cuda::kBuilt)`.
inline constexpr bool kBuilt = WINDTAIL_HAS_CUDA;

struct Gpu {
  int index = 0;
  std::string description;
};

struct Gpus {
  std::vector<Gpu> usable;
  std::string reason;  ///< Why none is usable.
};

Gpus find_gpus();
/// A model's cuda_kernels.cu instantiates it from sampler.cuh.
template <class Built>
std::unique_ptr<SamplerOf<Built>> make_sampler(const Built& model, int gpu);

}  // namespace windtail::cuda
