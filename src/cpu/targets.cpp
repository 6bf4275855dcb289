// Asks Highway what the processor can run. Sets without a fused multiply-add would give other bits, so
// processors that lack one take the scalar code.
#include <hwy/targets.h>

#include "cpu/cpu.hpp"

namespace windtail::cpu {

std::vector<Target> targets() {
  [[maybe_unused]] const std::int64_t supported = hwy::SupportedTargets();
  std::vector<Target> found;
#if HWY_ARCH_X86_64
  if ((supported & HWY_AVX3) != 0) found.push_back({"avx512", "AVX-512 vectors", &avx512::kKernels});
  if ((supported & HWY_AVX2) != 0) found.push_back({"avx2", "AVX2 vectors", &avx2::kKernels});
#elif HWY_ARCH_ARM_A64
  if ((supported & HWY_NEON) != 0) found.push_back({"neon", "NEON vectors", &neon::kKernels});
#endif
  found.push_back({"scalar", "portable code without vectors", &scalar::kKernels});
  return found;
}

}  // namespace windtail::cpu
