// The two layouts of a kernel: a thread for each path, or a block of threads for each.
#pragma once

#include <algorithm>
#include <type_traits>

#include "lanes/team.hpp"
#include "runtime.cuh"

namespace windtail::cuda {

/// What every GPU gives a block without being asked.
inline constexpr std::size_t kSharedBytes = 48 << 10;

/// A block of whole warps that runs one path, with its state in shared memory. The host never calls it.
struct BlockTeam {
#ifdef __CUDA_ARCH__
  static WINDTAIL_INLINE int rank() { return static_cast<int>(threadIdx.x); }
  static WINDTAIL_INLINE int size() { return static_cast<int>(blockDim.x); }
  static WINDTAIL_INLINE void sync() { __syncthreads(); }

  static WINDTAIL_INLINE float largest(float value) {
    __shared__ float of_warp[kBlockThreads / 32];
    for (int apart = 16; apart > 0; apart /= 2)
      value = lanes::max(value, __shfl_xor_sync(kWholeWarp, value, apart));
    if (rank() % 32 == 0) of_warp[rank() / 32] = value;
    sync();
    for (int warp = 0; warp < size() / 32; ++warp) value = lanes::max(value, of_warp[warp]);
    sync();
    return value;
  }

  static WINDTAIL_INLINE std::uint32_t from_leader(std::uint32_t value) {
    __shared__ std::uint32_t told;
    if (rank() == 0) told = value;
    sync();
    value = told;
    sync();
    return value;
  }
#else
  static int rank();
  static int size();
  static void sync();
  static float largest(float value);
  static std::uint32_t from_leader(std::uint32_t value);
#endif
};

/// A model whose path a block can share.
template <class Model>
concept Shareable = requires(const Model& model) {
  model.template on<BlockTeam>();
};

template <class Model>
struct Layout {
  static constexpr bool kSolo = std::is_same_v<typename Model::Team, lanes::Solo>;
  static constexpr bool kInRegisters = requires { Model::kWords; };
  static constexpr unsigned kTeamsPerBlock = kSolo ? kBlockThreads : 1;

  /// Odd, so that the threads of a warp use different banks.
  static __host__ __device__ unsigned stride(const Model& model) {
    return static_cast<unsigned>(model.space()) | 1;
  }

  static std::size_t shared_bytes(const Model& model) {
    return kInRegisters ? 0 : sizeof(float) * stride(model) * kTeamsPerBlock;
  }

  static unsigned blocks_for(std::size_t paths) {
    return static_cast<unsigned>((paths + kTeamsPerBlock - 1) / kTeamsPerBlock);
  }

  static Shape shape(const Model& model, unsigned blocks) {
    const unsigned warps = static_cast<unsigned>(model.sources() + 31) / 32;
    return {blocks, kSolo ? kBlockThreads : std::min(32 * warps, kBlockThreads), shared_bytes(model)};
  }

  static __device__ unsigned team_index() { return kSolo ? thread_index() : blockIdx.x; }

  static __device__ lanes::State<Model, float> state(const Model& model) {
    extern __shared__ float states[];
    return lanes::State<Model, float>(states + (kSolo ? threadIdx.x * stride(model) : 0));
  }
};

}  // namespace windtail::cuda
