// The loops that one thread runs, built once for each instruction set.
#pragma once

#include <cstdint>

#include "model/site.hpp"
#include "model/trial.hpp"

namespace windtail::cpu {

/// Hands out the trials of a wave to all threads.
struct TrialQueue {
  void* context;
  /// Takes `count` consecutive numbers, and returns the first.
  std::uint32_t (*take)(void* context, std::uint32_t count);
};

template <class Model>
struct Kernels {
  std::uint32_t lanes;
  std::uint64_t (*count_hits)(const Model&, const model::Stream&, std::uint64_t first_path,
                              std::uint32_t paths);
  void (*run_trials)(const Model&, const model::Wave<Model>&, TrialQueue);
};

namespace avx512 {
extern const Kernels<model::Site> kSiteKernels;
}
namespace avx2 {
extern const Kernels<model::Site> kSiteKernels;
}
namespace neon {
extern const Kernels<model::Site> kSiteKernels;
}
namespace scalar {
extern const Kernels<model::Site> kSiteKernels;
}

}  // namespace windtail::cpu
