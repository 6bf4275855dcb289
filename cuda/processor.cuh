// One GPU, and the size of batch that suits it.
#pragma once

#include <algorithm>
#include <cstdint>

#include "runtime.cuh"

namespace windtail::cuda {

class Processor {
 public:
  /// Also selects it.
  explicit Processor(int index) : index_(index) {
    select();
    check(cudaDeviceGetAttribute(&multiprocessors_, cudaDevAttrMultiProcessorCount, index), "describe a GPU");
    std::size_t total_bytes = 0;
    check(cudaMemGetInfo(&free_bytes_, &total_bytes), "describe a GPU");
  }

  void select() const { check(cudaSetDevice(index_), "select a GPU"); }

  [[nodiscard]] unsigned multiprocessors() const { return static_cast<unsigned>(multiprocessors_); }

  /// About a tenth of a second of issue slots, at some 200 instructions a step. Little memory means fewer.
  [[nodiscard]] std::uint32_t paths_per_launch(std::uint64_t steps_per_path, std::size_t bytes_per_path,
                                               std::size_t paths_per_block = kBlockThreads) const {
    constexpr std::size_t kStepsPerMultiprocessor = 50'000'000;
    constexpr std::size_t kMostBytes = std::size_t{1} << 30;
    const std::size_t each = std::max<std::size_t>(kStepsPerMultiprocessor / steps_per_path, paths_per_block);
    const std::size_t paths =
        std::min(each * multiprocessors(), std::min(free_bytes_, kMostBytes) / bytes_per_path);
    return static_cast<std::uint32_t>(std::max<std::size_t>(paths, paths_per_block));
  }

 private:
  int index_;
  int multiprocessors_ = 0;
  std::size_t free_bytes_ = 0;
};

}  // namespace windtail::cuda
