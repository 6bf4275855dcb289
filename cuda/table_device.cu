// Launches the passes of lanes/table_passes.hpp.
#include "table_device.cuh"

namespace windtail::cuda {
namespace {

template <class Pass>
__global__ void table_kernel(Pass pass, std::int32_t slice_size) {
  const auto node = static_cast<std::int32_t>(thread_index());
  if (node < slice_size) pass(lanes::OneNode{node, std::ptrdiff_t{blockIdx.y} * slice_size});
}

}  // namespace

void CudaTableDevice::run(const TablePass& pass, std::int32_t slice_size, std::int32_t slices) {
  gpu_.select();
  const Shape shape{{blocks_for(static_cast<std::size_t>(slice_size)), static_cast<unsigned>(slices)}};
  std::visit(
      [&]<class Pass>(const Pass& given) { gpu_.launch(table_kernel<Pass>, shape, given, slice_size); },
      pass);
}

std::byte* CudaTableDevice::allocate(std::size_t bytes) {
  gpu_.select();
  return arrays_.emplace_back(gpu_).zeroed(bytes);
}

void CudaTableDevice::write(std::span<const std::byte> from, std::byte* to) {
  gpu_.select();
  gpu_.upload(from, to);
}

void CudaTableDevice::read(const std::byte* from, std::span<std::byte> to) {
  gpu_.select();
  gpu_.download(from, to);
}

}  // namespace windtail::cuda
