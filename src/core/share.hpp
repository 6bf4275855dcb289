// Shares numbered units of work among a rank's devices and among the ranks.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/budget.hpp"

namespace windtail {

/// What one worker made of some consecutive units. No numbers mean that it was cut short.
struct Piece {
  std::uint32_t units = 0;
  Numbers numbers;

  static auto fields(auto& self) { return std::tie(self.units, self.numbers); }
};

/// Each unit's result must depend on its number alone.
using Work = std::function<Numbers(std::size_t worker, std::uint64_t first, std::uint32_t units)>;

/// Runs one batch: the units from `first` on, as many as are `wanted` or as `free` for each worker, and no
/// more than the workers' batch sizes. The pieces come in order. Every rank must make the same call, and all
/// get the same pieces.
std::vector<Piece> share(const Budget& budget, const std::vector<std::uint32_t>& batch_sizes,
                         std::uint64_t first, std::uint64_t wanted, const Work& work, std::uint32_t free = 0);

/// One for each of this rank's workers.
template <class Workers, class SizeOf>
std::vector<std::uint32_t> batch_sizes_of(const Workers& workers, const SizeOf& size_of) {
  std::vector<std::uint32_t> batch_sizes;
  for (const auto& worker : workers) batch_sizes.push_back(size_of(*worker));
  return batch_sizes;
}

}  // namespace windtail
