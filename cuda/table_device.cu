// Launches the passes of lanes/table_passes.hpp.
#include "table_device.cuh"

namespace windtail::cuda {
namespace {

template <class Pass>
__global__ void table_kernel(Pass pass, std::int32_t slice_size) {
  const auto node = static_cast<std::int32_t>(thread_index());
  if (node < slice_size) pass(lanes::OneNode{node, std::ptrdiff_t{blockIdx.y} * slice_size});
}

constexpr unsigned kListThreads = 1024;

template <class Pass>
__device__ void run_in_block(const Pass pass, std::int32_t nodes) {
  for (auto node = static_cast<std::int32_t>(threadIdx.x); node < nodes; node += kListThreads)
    pass(lanes::OneNode{node});
}

__global__ void __launch_bounds__(kListThreads)
    table_list_kernel(const ListedPass* list, const ListedPass* end) {
  for (const ListedPass* pass = list; pass != end; ++pass) {
    switch (pass->kind) {
      case ListedPass::Kind::kMoveStore: run_in_block(pass->move_store, pass->nodes); break;
      case ListedPass::Kind::kMixAxis: run_in_block(pass->mix_axis, pass->nodes); break;
      case ListedPass::Kind::kCutStore: run_in_block(pass->cut_store, pass->nodes); break;
      case ListedPass::Kind::kTakeLogs: run_in_block(pass->take_logs, pass->nodes); break;
    }
    __syncthreads();
  }
}

/// None for a pass over the whole table.
std::optional<ListedPass> listed(const TablePass& pass, std::int32_t nodes) {
  using Kind = ListedPass::Kind;
  if (const auto* move = std::get_if<lanes::MoveStore>(&pass))
    return ListedPass{.kind = Kind::kMoveStore, .nodes = nodes, .move_store = *move};
  if (const auto* mix = std::get_if<lanes::MixAxis>(&pass))
    return ListedPass{.kind = Kind::kMixAxis, .nodes = nodes, .mix_axis = *mix};
  if (const auto* cut = std::get_if<lanes::CutStore>(&pass))
    return ListedPass{.kind = Kind::kCutStore, .nodes = nodes, .cut_store = *cut};
  if (const auto* logs = std::get_if<lanes::TakeLogs>(&pass))
    return ListedPass{.kind = Kind::kTakeLogs, .nodes = nodes, .take_logs = *logs};
  return {};
}

}  // namespace

void CudaTableDevice::clear() {
  list_.clear();
  arrays_.clear();
}

void CudaTableDevice::run_list() {
  gpu_.select();
  if (list_.empty()) return;
  const ListedPass* first = list_on_gpu_.upload(list_);
  gpu_.launch(table_list_kernel, {1, kListThreads}, first, first + list_.size());
  list_.clear();
}

void CudaTableDevice::run(const TablePass& pass, std::int32_t slice_size, std::int32_t slices) {
  // A block takes about as long over a pass as five launches take the host. And over so many nodes, it takes
  // a few hundredths of a second.
  constexpr unsigned kLeastSharers = 6;
  constexpr double kMostListedNodes = 3e7;
  if (const auto item = listed(pass, slice_size); item && gpu_.sharers() >= kLeastSharers) {
    list_.push_back(*item);
    if (static_cast<double>(list_.size()) * slice_size > kMostListedNodes) run_list();
    return;
  }
  run_list();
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
  run_list();
  gpu_.upload(from, to);
}

void CudaTableDevice::read(const std::byte* from, std::span<std::byte> to) {
  run_list();
  gpu_.download(from, to);
}

}  // namespace windtail::cuda
