// The grid's kernels, built once for each instruction set.
#include "cpu/sampler_kernels.hpp"
#include "models/grid/kernels.hpp"
#include "models/grid/steered_step.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

struct PeakWatcher : grid::Grid::NoWatcher {
  float* peaks;

  WINDTAIL_INLINE void line(std::int32_t line, int /*step*/, const Floats& loading) const {
    const Floats size = max(loading, 0.0F - loading);
    for (std::uint64_t above = lane_bits(size > peaks[line]); above != 0; above &= above - 1)
      peaks[line] = lanes::max(peaks[line], get_lane(size, __builtin_ctzll(above)));
  }
};

inline void peak_loadings(const grid::Grid& grid, const lanes::Stream& stream, std::uint32_t paths,
                          void* space, float* peaks) {
  Noise noise(stream);
  PeakWatcher watcher{{}, peaks};
  for (std::uint32_t first = 0; first < paths; first += kLanes) {
    noise.assign_all({stream, first});
    const lanes::State<grid::Grid, Floats> state(space);
    grid.start(state.words, noise);
    for (std::int32_t block = 0; block < grid.blocks(); ++block)
      grid.advance(state.words, noise, block, watcher);
  }
}

template <>
const grid::PeakKernel& kernels() {
  static constexpr grid::PeakKernel kTable{peak_loadings};
  return kTable;
}

template <>
const SamplerKernels<grid::Grid>& kernels() {
  return kSamplerKernels<grid::Grid>;
}

template <>
const WeightedKernel<grid::SteeredGrid>& kernels() {
  static constexpr WeightedKernel<grid::SteeredGrid> kTable{run_weighted_paths<grid::SteeredGrid>};
  return kTable;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
