// Finds the GPUs that can run this build's kernels.
#include <algorithm>

#include "cuda.hpp"
#include "runtime.cuh"

namespace windtail::cuda {

/// Among those built, such as 750. Newer GPUs compile its PTX.
constexpr int kOldestArchitecture = std::min({__CUDA_ARCH_LIST__});

Gpus find_gpus() {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status == cudaErrorInsufficientDriver)
    return {.reason = "there is no NVIDIA driver, or it is older than this build's CUDA"};
  if (status != cudaSuccess) return {.reason = cudaGetErrorString(status)};

  Gpus found{.reason = "the driver shows no GPU"};
  for (int index = 0; index < count; ++index) {
    cudaDeviceProp properties{};
    check(cudaGetDeviceProperties(&properties, index), "describe a GPU");
    const std::string name = properties.name;
    if (100 * properties.major + 10 * properties.minor < kOldestArchitecture) {
      found.reason = name + " is older than the architectures of this build";
    } else {
      found.usable.push_back(
          {index, name + ", " + std::to_string(properties.multiProcessorCount) + " multiprocessors"});
    }
  }
  if (!found.usable.empty()) found.reason.clear();
  return found;
}

}  // namespace windtail::cuda
