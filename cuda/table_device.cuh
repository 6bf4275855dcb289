// A guide's table on a GPU, where it is solved and stays. A pass is one launch, with a thread for each node.
#pragma once

#include <deque>

#include "buffer.cuh"
#include "sampler/table_device.hpp"

namespace windtail::cuda {

class CudaTableDevice final : public TableDevice {
 public:
  explicit CudaTableDevice(const Processor& gpu) : gpu_(gpu) {}

  void clear() override { arrays_.clear(); }
  void run(const TablePass& pass, std::int32_t slice_size, std::int32_t slices) override;

 private:
  std::byte* allocate(std::size_t bytes) override;
  void write(std::span<const std::byte> from, std::byte* to) override;
  void read(const std::byte* from, std::span<std::byte> to) override;

  const Processor& gpu_;
  std::deque<Buffer<std::byte>> arrays_;
};

}  // namespace windtail::cuda
