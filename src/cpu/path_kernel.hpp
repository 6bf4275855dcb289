// Whole paths, a vector of them at a time. Include it only through kernels.cpp.
#pragma once

#include "model/grid/step.hpp"
#include "model/trial.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

/// Gives the lanes consecutive paths, and returns how many of them lie before `end`.
WINDTAIL_INLINE int assign_paths(Noise& noise, const model::Stream& stream, std::uint64_t first,
                                 std::uint64_t end) {
  for (int lane = 0; lane < kLanes; ++lane) {
    noise.assign(lane, model::PathNoise::numbered(stream, first + static_cast<std::uint64_t>(lane)));
  }
  noise.align();
  return end - first < kLanes ? static_cast<int>(end - first) : kLanes;
}

template <class Model>
void count_hits(const Model& model, const model::Stream& stream, std::uint64_t first_path,
                std::uint32_t paths, void* space, std::uint64_t* hits) {
  Noise noise(stream);
  for (std::uint64_t first = first_path; first < first_path + paths; first += kLanes) {
    const int used = assign_paths(noise, stream, first, first_path + paths);
    model::State<Model, Floats> state(space);
    std::uint64_t hit = lane_bits(model::run_path<Floats>(model, state.words, noise) >= 0.0F);
    const Floats causes = model.template cause<Floats>(state.words);
    for (hit &= ~std::uint64_t{0} >> (64 - used); hit != 0; hit &= hit - 1)
      ++hits[model::truncate(get_lane(causes, __builtin_ctzll(hit)))];
  }
}

struct PeakWatcher : model::Grid::NoWatcher {
  float* peaks;

  WINDTAIL_INLINE void line(std::int32_t line, int /*step*/, const Floats& loading) const {
    const Floats size = max(loading, 0.0F - loading);
    for (std::uint64_t above = lane_bits(size > peaks[line]); above != 0; above &= above - 1)
      peaks[line] = model::max(peaks[line], get_lane(size, __builtin_ctzll(above)));
  }
};

inline void peak_loadings(const model::Grid& grid, const model::Stream& stream, std::uint32_t paths,
                          void* space, float* peaks) {
  Noise noise(stream);
  PeakWatcher watcher{{}, peaks};
  for (std::uint32_t first = 0; first < paths; first += kLanes) {
    noise.assign_all({stream, first});
    const model::State<model::Grid, Floats> state(space);
    grid.start(state.words, noise);
    for (std::int32_t block = 0; block < grid.blocks(); ++block)
      grid.advance(state.words, noise, block, watcher);
  }
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
