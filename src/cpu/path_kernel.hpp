// Whole paths, a vector of them at a time. Include it only through kernels.cpp.
#pragma once

#include "model/trial.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

/// Gives the lanes consecutive paths, and returns how many of them lie before `end`.
WINDTAIL_INLINE int assign_paths(Noise& noise, const model::Stream& stream, std::uint64_t first,
                                 std::uint64_t end) {
  for (int lane = 0; lane < kLanes; ++lane) {
    noise.assign(lane, model::PathNoise::numbered(stream, first + static_cast<std::uint64_t>(lane)));
  }
  return end - first < kLanes ? static_cast<int>(end - first) : kLanes;
}

template <class Model>
std::uint64_t count_hits(const Model& model, const model::Stream& stream, std::uint64_t first_path,
                         std::uint32_t paths) {
  Noise noise(stream);
  std::uint64_t hits = 0;
  for (std::uint64_t first = first_path; first < first_path + paths; first += kLanes) {
    const int used = assign_paths(noise, stream, first, first_path + paths);
    const std::uint64_t hit = lane_bits(model::run_path<Floats>(model, noise) >= 0.0F);
    hits += static_cast<std::uint64_t>(__builtin_popcountll(hit << (64 - used)));
  }
  return hits;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
