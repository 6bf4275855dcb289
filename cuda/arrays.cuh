// The arrays of one or more models on a GPU, in one allocation and one copy.
#pragma once

#include "lanes/tables.hpp"
#include "runtime.cuh"

namespace windtail::cuda {

class Arrays {
 public:
  /// Returns build(mover). It calls that twice, and the first time only to collect the arrays.
  template <class Build>
  auto upload(const Build& build) {
    std::vector<std::byte> packed;
    build([&](std::span<const std::byte> bytes) {
      packed.insert(packed.end(), bytes.begin(), bytes.end());
      packed.resize(aligned(packed.size()));
      return bytes.data();
    });
    const std::byte* next = bytes_.upload(packed);
    return build(
        [&](std::span<const std::byte> bytes) { return std::exchange(next, next + aligned(bytes.size())); });
  }

 private:
  static std::size_t aligned(std::size_t bytes) { return (bytes + 63) / 64 * 64; }

  Buffer<std::byte> bytes_;
};

}  // namespace windtail::cuda
