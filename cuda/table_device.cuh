// A guide's table on a GPU, where it is solved and stays.
//
// A table takes some 500 passes over one slice. Alone on its GPU, it gets a launch for each, with a thread
// for each node. Many tables side by side would then keep the host busy launching, so each gets one block,
// which runs a whole list of passes.
#pragma once

#include <deque>

#include "buffer.cuh"
#include "sampler/table_device.hpp"

namespace windtail::cuda {

/// A TablePass over one slice, in a form that a kernel can read.
struct ListedPass {
  enum class Kind { kMoveStore, kMixAxis, kCutStore, kTakeLogs };

  Kind kind;
  std::int32_t nodes;
  lanes::MoveStore move_store;
  lanes::MixAxis mix_axis;
  lanes::CutStore cut_store;
  lanes::TakeLogs take_logs;
};

class CudaTableDevice final : public TableDevice {
 public:
  explicit CudaTableDevice(const Processor& gpu) : gpu_(gpu) {}

  void clear() override;
  void run(const TablePass& pass, std::int32_t slice_size, std::int32_t slices) override;

 private:
  std::byte* allocate(std::size_t bytes) override;
  void write(std::span<const std::byte> from, std::byte* to) override;
  void read(const std::byte* from, std::span<std::byte> to) override;

  /// Launches the passes that have been listed, and selects the GPU for what follows them.
  void run_list();

  const Processor& gpu_;
  std::deque<Buffer<std::byte>> arrays_;
  std::vector<ListedPass> list_;
  Buffer<ListedPass> list_on_gpu_{gpu_};
};

}  // namespace windtail::cuda
