// The kernels of a model's sampler. Include it only from a cpu_kernels.cpp.
#pragma once

#include "cpu/path_kernel.hpp"
#include "cpu/population_kernel.hpp"
#include "cpu/trial_kernel.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

template <class Model>
inline constexpr SamplerKernels<Model> kSamplerKernels{count_hits<Model>, run_trials<Model>, nullptr};

template <lanes::Steerable Model>
inline constexpr SamplerKernels<Model> kSamplerKernels<Model>{count_hits<Model>, run_trials<Model>,
                                                              run_populations<Model>};

}  // namespace windtail::cpu::WINDTAIL_TARGET
