// Cuts each pass into tasks.
#include "cpu/table_device.hpp"

#include <algorithm>

namespace windtail::cpu {

void CpuTableDevice::run(const TablePass& pass, std::int32_t slice_size, std::int32_t slices) {
  constexpr std::int32_t kTaskNodes = 128 * lanes::kSlicePadding;  // enough to repay waking a thread
  const std::int32_t parts = (slice_size + kTaskNodes - 1) / kTaskNodes;
  threads_.for_each(static_cast<std::size_t>(parts) * static_cast<std::size_t>(slices),
                    [&](std::size_t task) {
                      const std::int32_t first = static_cast<std::int32_t>(task) % parts * kTaskNodes;
                      const NodeRange nodes{first, std::min(first + kTaskNodes, slice_size),
                                            static_cast<std::ptrdiff_t>(task) / parts * slice_size};
                      std::visit(
                          [&]<class Pass>(const Pass& given) {
                            static_cast<const PassKernel<Pass>&>(kernels_).run(given, nodes);
                          },
                          pass);
                    });
}

void CpuTableDevice::write(std::span<const std::byte> from, std::byte* to) { std::ranges::copy(from, to); }

void CpuTableDevice::read(const std::byte* from, std::span<std::byte> to) {
  std::copy_n(from, to.size(), to.data());
}

}  // namespace windtail::cpu
