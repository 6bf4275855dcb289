// The CUDA back end.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lanes/tables.hpp"
#include "sampler/sampler.hpp"
#include "windtail/devices.hpp"

namespace windtail::cuda {

/// Without nvcc there are only has_driver(), find_gpus() and try_gpu(), so any other call belongs under `if
/// constexpr (cuda::kBuilt)`.
inline constexpr bool kBuilt = WINDTAIL_HAS_CUDA;

struct Gpu {
  int index = 0;
  std::string description;
};

struct Gpus {
  std::vector<Gpu> shown;
  /// Why there is none.
  std::string reason;
  /// The machine has a driver that does not serve. Unlike a machine without one, its user will want to know.
  bool is_fault = false;
};

/// Without waking the driver, which can take seconds.
bool has_driver();

/// What the driver shows. It takes none of them.
Gpus find_gpus();

/// Runs a kernel on it, and returns why that failed, if it did. Only that tells whether the driver can load
/// our code, and whether the GPU is free. It takes the GPU, which in exclusive mode no other process can then
/// use.
std::optional<std::string> try_gpu(const Gpu& gpu);

GpuFacts facts_of(int gpu);

/// Whether the quick root and quotient of lanes/lane.hpp give the bits of the GPU's own, for every mantissa.
bool quick_arithmetic_is_exact(int gpu);

/// A GPU, and how many estimates run on it side by side. Each sizes its batches for its share.
struct GpuShare {
  int index = 0;
  unsigned sharers = 1;
};

/// Gives a model's step, with its arrays where the mover puts them. That is all that nvcc sees of a model. It
/// then has little to parse, and CUDA 12.2 fails on the variants of a scenario with GCC 12's library.
template <class Step>
using StepMaker = std::function<Step(const lanes::Mover&)>;

/// A model's cuda_kernels.cu instantiates it from sampler.cuh.
template <class Step>
std::unique_ptr<SamplerFor<Step>> make_sampler(const StepMaker<Step>& step, GpuShare gpu);

}  // namespace windtail::cuda
