// The instruction sets of the CPU back end, of which one is chosen at run time.
#pragma once

#include <string>
#include <vector>
#include "core/threads.hpp"
#include "cpu/kernels.hpp"

namespace windtail::cpu {

/// Threads take paths in multiples of this, which every target's lanes divide.
inline constexpr std::uint32_t kTile = 64;

enum class InstructionSet { kAvx512, kAvx2, kNeon, kScalar };

struct Target {
  std::string name;
  std::string description;
  InstructionSet set;

  /// A table of kernels, as built for this target.
  template <class Table>
  [[nodiscard]] const Table& kernels() const {
#if defined(__x86_64__)
    if (set == InstructionSet::kAvx512) return avx512::kernels<Table>();
    if (set == InstructionSet::kAvx2) return avx2::kernels<Table>();
#elif defined(__aarch64__)
    if (set == InstructionSet::kNeon) return neon::kernels<Table>();
#endif
    return scalar::kernels<Table>();
  }

  [[nodiscard]] std::uint32_t lanes() const { return kernels<Width>().lanes; }
};

/// Those that this processor has, widest first. The last is "scalar".
std::vector<Target> targets();

/// Paths that keep the threads busy for about a tenth of a second.
std::uint32_t paths_per_batch(std::uint64_t steps_per_path, const Target& target, const Threads& threads);

}  // namespace windtail::cpu
