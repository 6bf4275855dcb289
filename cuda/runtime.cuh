// Checked calls of the CUDA runtime, and device memory that frees itself.
#pragma once

#include <cuda_runtime.h>

#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "windtail/error.hpp"

namespace windtail::cuda {

inline constexpr unsigned kBlockThreads = 128;
/// The blocks that a multiprocessor must hold at once. Four leave a thread 128 registers, so none spill.
inline constexpr unsigned kResidentBlocks = 4;
inline constexpr unsigned kWholeWarp = 0xFFFFFFFF;

inline void check(cudaError_t status, const char* action) {
  if (status != cudaSuccess)
    throw RunError(std::string("CUDA failed to ") + action + ": " + cudaGetErrorString(status));
}

inline unsigned blocks_for(std::size_t threads) {
  return static_cast<unsigned>((threads + kBlockThreads - 1) / kBlockThreads);
}

__device__ inline unsigned thread_index() { return blockIdx.x * blockDim.x + threadIdx.x; }

struct Shape {
  Shape(dim3 grid, unsigned block_threads = kBlockThreads, std::size_t bytes = 0)
      : blocks(grid), threads(block_threads), shared_bytes(bytes) {}
  Shape(unsigned count) : blocks(count) {}

  dim3 blocks;
  unsigned threads = kBlockThreads;
  std::size_t shared_bytes = 0;
};

/// Launches a kernel, unless there is nothing to do.
template <class... Parameters, class... Arguments>
void launch(void (*kernel)(Parameters...), const Shape& shape, Arguments&&... arguments) {
  if (shape.blocks.x == 0 || shape.blocks.y == 0) return;
  kernel<<<shape.blocks, shape.threads, shape.shared_bytes>>>(std::forward<Arguments>(arguments)...);
  check(cudaGetLastError(), "launch a kernel");
}

/// An array on the device. It only grows, so a run allocates a few times and not once per launch.
template <class T>
class Buffer {
 public:
  Buffer() = default;
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { release(); }

  void swap(Buffer& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(capacity_, other.capacity_);
    std::swap(on_host_, other.on_host_);
  }

  [[nodiscard]] T* data() const { return data_; }

  /// Makes room for `count` elements. The old content may be lost. Batches shrink to fit a small GPU, but a
  /// table cannot, so what does not fit stays in the host's memory, where kernels reach it more slowly.
  T* reserve(std::size_t count) {
    if (count <= capacity_) return data_;
    check(release(), "free memory");
    const std::size_t room = capacity_ == 0 ? count : count + count / 2;
    capacity_ = 0;
    cudaError_t status = cudaMalloc(&data_, room * sizeof(T));
    on_host_ = status == cudaErrorMemoryAllocation;
    if (on_host_) {
      cudaGetLastError();  // forgets it
      status = cudaMallocHost(&data_, room * sizeof(T));
    }
    check(status, "allocate memory");
    capacity_ = room;
    return data_;
  }

  T* zeroed(std::size_t count) {
    check(cudaMemsetAsync(reserve(count), 0, count * sizeof(T)), "clear memory");
    return data_;
  }

  T* upload(std::span<const T> values) {
    if (values.empty()) return data_;
    check(cudaMemcpy(reserve(values.size()), values.data(), values.size_bytes(), cudaMemcpyDefault),
          "copy to the device");
    return data_;
  }

  /// Waits for the kernels before it, and so reports their faults.
  [[nodiscard]] std::vector<T> download(std::size_t count) const {
    std::vector<T> values(count);
    if (count > 0)
      check(cudaMemcpy(values.data(), data_, count * sizeof(T), cudaMemcpyDefault), "run a batch");
    return values;
  }

 private:
  cudaError_t release() {
    T* old = std::exchange(data_, nullptr);
    if (old == nullptr) return cudaSuccess;
    if (!on_host_) return cudaFree(old);
    cudaDeviceSynchronize();
    return cudaFreeHost(old);
  }

  T* data_ = nullptr;
  bool on_host_ = false;
  std::size_t capacity_ = 0;
};

}  // namespace windtail::cuda
