// The two layouts of a kernel. A small model's path is one thread, with its state in registers. A large
// model's path is shared by a team of threads, with its state in shared memory.
#pragma once

#include <algorithm>

#include "lanes/team.hpp"
#include "processor.cuh"

namespace windtail::cuda {

inline constexpr unsigned kMostTeamThreads = 256;
/// What every GPU from sm_70 on can give the states of a block: 64 kB, less what a kernel declares itself.
inline constexpr std::size_t kLeastSharedBytes = 60 << 10;

/// A block runs several paths in step. Its x is the path and its y the member, so the lanes of a warp do the
/// same part of different paths. A loop with work for few members, as in a sparse solve, then leaves whole
/// warps waiting, which costs no issue slots, where the lanes of a warp on one path would idle.
///
/// Every thread of the block must make each of these calls. The host never does.
struct BlockTeam {
#ifdef __CUDA_ARCH__
  static WINDTAIL_INLINE int rank() { return static_cast<int>(threadIdx.y); }
  static WINDTAIL_INLINE int size() { return static_cast<int>(blockDim.y); }
  static WINDTAIL_INLINE void sync() { __syncthreads(); }

  /// Numbers that are not negative rank as their bits do.
  template <int Count>
  static WINDTAIL_INLINE void keep_largest(float (&values)[Count]) {
    __shared__ std::int32_t largest[Count][kWarpThreads];
    for (int i = 0; i < Count && rank() == 0; ++i) largest[i][threadIdx.x] = 0;
    sync();
    for (int i = 0; i < Count; ++i) atomicMax(&largest[i][threadIdx.x], lanes::bits_of(values[i]));
    sync();
    for (int i = 0; i < Count; ++i) values[i] = lanes::from_bits(largest[i][threadIdx.x]);
    sync();
  }

  static WINDTAIL_INLINE std::uint32_t from_leader(std::uint32_t value) {
    __shared__ std::uint32_t told[kWarpThreads];
    if (rank() == 0) told[threadIdx.x] = value;
    sync();
    value = told[threadIdx.x];
    sync();
    return value;
  }
#else
  static int rank();
  static int size();
  static void sync();
  template <int Count>
  static void keep_largest(float (&values)[Count]);
  static std::uint32_t from_leader(std::uint32_t value);
#endif
};

template <class Model>
concept InRegisters = Model::kWords >
0;

/// The step that a GPU runs. A model that is not small must offer on<Team>().
template <class Model>
auto on_gpu(const Model& model) {
  if constexpr (InRegisters<Model>) {
    return model;
  } else {
    return model.template on<BlockTeam>();
  }
}

/// For __launch_bounds__.
template <class Model>
inline constexpr unsigned kMostThreads = InRegisters<Model> ? kBlockThreads : kMostTeamThreads;

/// The floats between the states of a block: an odd number of fours, so that neighbours use different banks.
template <class Model>
__host__ __device__ unsigned state_stride(const Model& model) {
  return 4 * (static_cast<unsigned>(model.space() + 3) / 4 | 1);
}

/// That of the path thread_index().
template <class Model>
__device__ lanes::State<Model, float> own_state(const Model& model) {
  extern __shared__ float4 states[];
  return lanes::State<Model, float>(states + threadIdx.x * (state_stride(model) / 4));
}

/// The launch of so many paths. Its threads.x are the paths of a block.
template <class Model>
Shape shape_for(const Model& model, std::size_t paths, const Processor& gpu) {
  if constexpr (InRegisters<Model>) {
    return {blocks_for(paths)};
  } else {
    constexpr std::size_t kOwnBytes =
        2048;  // what a kernel declares, and what the system takes from each block
    const std::size_t path_bytes = sizeof(float) * state_stride(model);
    const std::size_t shared_bytes = gpu.attribute(cudaDevAttrMaxSharedMemoryPerMultiprocessor);
    const auto blocks_that_fit = [&](unsigned each) {
      return static_cast<unsigned>(shared_bytes / (each * path_bytes + kOwnBytes));
    };
    const auto sources = static_cast<unsigned>(model.sources());
    const auto too_few_blocks = [&](unsigned each) {
      return blocks_for(paths, each) * gpu.sharers() < gpu.multiprocessors();
    };

    // A multiprocessor needs two blocks, so that one can work while the other waits at a barrier. And a small
    // batch is spread over the whole GPU, as long as the members of a warp each find a source of noise.
    unsigned each = kWarpThreads;
    while (each > 1 &&
           (blocks_that_fit(each) < 2 || (too_few_blocks(each) && 2 * kWarpThreads / each <= sources)))
      each /= 2;
    // No more members than it takes to hide the waits, as each repeats some work.
    const unsigned wanted =
        too_few_blocks(2 * each) ? kMostTeamThreads : kResidentThreads / std::max(blocks_that_fit(each), 1U);
    const unsigned warps = blocks_for(std::min({wanted, each * sources, kMostTeamThreads}), kWarpThreads);
    return {blocks_for(paths, each), {each, warps * kWarpThreads / each}, each * path_bytes};
  }
}

/// That of a batch which fills any GPU.
template <class Model>
Shape full_shape(const Model& model, const Processor& gpu) {
  return shape_for(model, 1 << 20, gpu);
}

}  // namespace windtail::cuda
