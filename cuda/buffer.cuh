// Device memory that frees itself. Its processor must outlive it.
#pragma once

#include <vector>

#include "lanes/tables.hpp"
#include "processor.cuh"

namespace windtail::cuda {

/// An array that only grows, so a run allocates a few times and not once for each launch.
template <class T>
class Buffer {
 public:
  Buffer(const Processor& gpu) : gpu_(gpu) {}
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { gpu_.release(memory_); }

  void swap(Buffer& other) noexcept {
    std::swap(memory_, other.memory_);
    std::swap(capacity_, other.capacity_);
  }

  [[nodiscard]] T* data() const { return reinterpret_cast<T*>(memory_.bytes); }

  /// Makes room for `count` elements. The old content may be lost.
  T* reserve(std::size_t count) {
    if (count <= capacity_) return data();
    gpu_.release(std::exchange(memory_, {}));
    const std::size_t room = std::exchange(capacity_, 0) == 0 ? count : count + count / 2;
    memory_ = gpu_.allocate(room * sizeof(T));
    capacity_ = room;
    return data();
  }

  T* zeroed(std::size_t count) {
    gpu_.clear(reserve(count), count * sizeof(T));
    return data();
  }

  T* upload(std::span<const T> values) {
    gpu_.upload(std::as_bytes(values), reserve(values.size()));
    return data();
  }

  [[nodiscard]] std::vector<T> download(std::size_t count) const {
    std::vector<T> values(count);
    gpu_.download(data(), std::as_writable_bytes(std::span(values)));
    return values;
  }

 private:
  const Processor& gpu_;
  Processor::Memory memory_;
  std::size_t capacity_ = 0;
};

/// Puts the arrays of one or more models on the GPU, in one allocation and one copy, and returns
/// build(mover). It calls that twice, and the first time only to collect the arrays.
template <class Build>
auto upload_arrays(Buffer<std::byte>& buffer, const Build& build) {
  const auto aligned = [](std::size_t bytes) { return (bytes + 63) / 64 * 64; };
  std::vector<std::byte> packed;
  build([&](std::span<const std::byte> bytes) {
    packed.insert(packed.end(), bytes.begin(), bytes.end());
    packed.resize(aligned(packed.size()));
    return bytes.data();
  });
  const std::byte* next = buffer.upload(packed);
  return build(
      [&](std::span<const std::byte> bytes) { return std::exchange(next, next + aligned(bytes.size())); });
}

}  // namespace windtail::cuda
