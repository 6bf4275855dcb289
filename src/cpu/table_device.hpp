// A guide's table on the CPU, whose threads share the nodes of each pass.
#pragma once

#include <utility>

#include "cpu/targets.hpp"
#include "sampler/table_device.hpp"

namespace windtail::cpu {

class CpuTableDevice final : public TableDevice {
 public:
  CpuTableDevice(const Target& target, Threads threads)
      : kernels_(target.kernels<TableKernels>()), threads_(std::move(threads)) {}

  void clear() override { arrays_.clear(); }
  void run(const TablePass& pass, std::int32_t slice_size, std::int32_t slices) override;

 private:
  std::byte* allocate(std::size_t bytes) override { return arrays_.emplace_back(bytes).data(); }
  void write(std::span<const std::byte> from, std::byte* to) override;
  void read(const std::byte* from, std::span<std::byte> to) override;

  const TableKernels& kernels_;
  Threads threads_;
  std::vector<std::vector<std::byte>> arrays_;
};

}  // namespace windtail::cpu
