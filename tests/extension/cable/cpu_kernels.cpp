// The cable's kernels, built once for each instruction set.
#include "cpu/sampler_kernels.hpp"
#include "models/cable/step.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

template <>
const SamplerKernels<cable::Cable>& kernels() {
  return kSamplerKernels<cable::Cable>;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
