// Checked calls of the CUDA runtime, and the shape of a launch.
#pragma once

#include <cuda_runtime.h>

#include <cstddef>
#include <string>

#include "windtail/error.hpp"

namespace windtail::cuda {

inline constexpr unsigned kWarpThreads = 32;
inline constexpr unsigned kWholeWarp = 0xFFFFFFFF;
inline constexpr unsigned kBlockThreads = 128;
/// The threads that a multiprocessor must hold at once. So many leave each 128 registers, so none spill.
inline constexpr unsigned kResidentThreads = 512;
inline constexpr unsigned kResidentBlocks = kResidentThreads / kBlockThreads;

inline void check(cudaError_t status, const char* action) {
  if (status != cudaSuccess)
    throw RunError(std::string("CUDA failed to ") + action + ": " + cudaGetErrorString(status));
}

inline unsigned blocks_for(std::size_t items, unsigned each = kBlockThreads) {
  return static_cast<unsigned>((items + each - 1) / each);
}

__device__ inline unsigned thread_index() { return blockIdx.x * blockDim.x + threadIdx.x; }

struct Shape {
  dim3 blocks;
  dim3 threads = kBlockThreads;
  std::size_t shared_bytes = 0;
};

}  // namespace windtail::cuda
