// Asks what the processor can run. Sets without a fused multiply-add would give other bits, so processors
// that lack one take the scalar code. Highway could tell, but loading its library costs every command 3 ms.
#include "cpu/targets.hpp"
#include <algorithm>
#include "core/contract.hpp"

namespace windtail::cpu {

std::vector<Target> targets() {
  std::vector<Target> found;
#if defined(__x86_64__)
  // All that Highway may use in each of its targets. F16C came before AVX2 in every processor.
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                    __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                    __builtin_cpu_supports("aes") && __builtin_cpu_supports("pclmul");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  if (avx512) found.push_back({"avx512", "AVX-512 vectors", InstructionSet::kAvx512});
  if (avx2) found.push_back({"avx2", "AVX2 vectors", InstructionSet::kAvx2});
#elif defined(__aarch64__)
  found.push_back({"neon", "NEON vectors", InstructionSet::kNeon});  // every such processor has them
#endif
  found.push_back({"scalar", "portable code without vectors", InstructionSet::kScalar});
  return found;
}

std::uint32_t paths_per_batch(std::uint64_t steps_per_path, const Target& target, const Threads& threads) {
  constexpr std::uint64_t kStepsPerLane = 500'000;
  WINDTAIL_EXPECT(steps_per_path > 0);
  const std::uint64_t tiles =
      std::clamp<std::uint64_t>(kStepsPerLane * target.lanes() / steps_per_path / kTile, 1, 1024);
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(tiles * kTile * threads.count(), 1U << 20));
}

}  // namespace windtail::cpu
