// Runs the passes over a guide's table on vectors. Built once for each instruction set.
#include "cpu/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

/// lanes::OneNode for a vector of consecutive nodes.
struct Nodes {
  std::int32_t first;
  std::ptrdiff_t slice_start = 0;

  [[nodiscard]] WINDTAIL_INLINE Ints numbers() const { return counting_from(first); }
  [[nodiscard]] WINDTAIL_INLINE Floats load(const float* array) const {
    return WINDTAIL_TARGET::load(array + first);
  }
  WINDTAIL_INLINE void store(float* array, const Floats& values) const {
    WINDTAIL_TARGET::store(array + first, values);
  }
  WINDTAIL_INLINE void store(std::int32_t* array, const Ints& words) const {
    memcpy(array + first, &words, sizeof words);
  }
};

template <class Pass>
void run_pass(const Pass& given, const NodeRange& nodes) {
  const Pass pass = given;  // a copy, which no store can change, stays in registers
  for (std::int32_t first = nodes.first; first < nodes.end; first += kLanes)
    pass(Nodes{first, nodes.slice_start});
}

/// A row is the consecutive nodes that are at one node of the axis.
inline void mix_row(const lanes::MixAxis& pass, std::int32_t row) {
  const std::int32_t along = row % pass.axis.nodes;
  const std::int32_t end = (row + 1) * pass.axis.stride;
  std::int32_t first = row * pass.axis.stride;
  if (pass.axis.stride == 1) return pass(lanes::OneNode{first});
  Floats sums[2];
  for (; first + 2 * kLanes <= end; first += 2 * kLanes) {
    pass.mix<2>(Nodes{first}, along, sums);
    store(pass.out + first, sums[0]);
    store(pass.out + first + kLanes, sums[1]);
  }
  // The last vector reads on into the next row or the padding, and only its own part is kept.
  for (; first < end; first += kLanes) {
    pass.mix<1>(Nodes{first}, along, sums);
    memcpy(pass.out + first, sums, sizeof(float) * static_cast<std::size_t>(lanes::min(end - first, kLanes)));
  }
}

/// The rows that begin within the range.
inline void mix_rows(const lanes::MixAxis& given, const NodeRange& nodes) {
  const lanes::MixAxis pass = given;
  const std::int32_t length = pass.axis.stride;
  for (std::int32_t row = (nodes.first + length - 1) / length;
       row * length < lanes::min(nodes.end, pass.nodes); ++row)
    mix_row(pass, row);
}

template <>
const TableKernels& kernels() {
  static constexpr TableKernels kTable{{run_pass<lanes::MoveStore>}, {mix_rows},
                                       {run_pass<lanes::CutStore>},  {run_pass<lanes::TakeLogs>},
                                       {run_pass<lanes::AddFloor>},  {run_pass<lanes::PackShifts>}};
  return kTable;
}

template <>
const Width& kernels() {
  static constexpr Width kTable{kLanes};
  return kTable;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
