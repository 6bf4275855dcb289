// Finds the GPUs that can run this build's kernels.
#include <cuda_runtime_api.h>

#include "cuda.hpp"

namespace windtail::cuda {

Gpus find_gpus() {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status == cudaErrorInsufficientDriver)
    return {.reason = "there is no NVIDIA driver, or it is older than this build's CUDA"};
  if (status != cudaSuccess) return {.reason = cudaGetErrorString(status)};

  Gpus found{.reason = "the driver shows no GPU"};
  for (int index = 0; index < count; ++index) {
    cudaDeviceProp properties{};
    if (cudaGetDeviceProperties(&properties, index) != cudaSuccess) continue;
    const std::string name = properties.name;
    if (100 * properties.major + 10 * properties.minor < oldest_architecture()) {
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
