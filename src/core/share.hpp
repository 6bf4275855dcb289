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
};

/// Each unit's result must depend on its number alone.
using Work = std::function<Numbers(std::size_t worker, std::uint64_t first, std::uint32_t units)>;

/// Runs one batch: the units from `first` on, as many as are `wanted` or as `free` for each worker, and no
/// more than the workers' appetites. The pieces come in order. Every rank must make the same call, and all
/// get the same pieces.
std::vector<Piece> share(const Budget& budget, const std::vector<std::uint32_t>& appetites,
                         std::uint64_t first, std::uint64_t wanted, const Work& work, std::uint32_t free = 0);

/// One for each of this rank's workers.
template <class Workers, class Appetite>
std::vector<std::uint32_t> appetites_of(const Workers& workers, const Appetite& appetite) {
  std::vector<std::uint32_t> appetites;
  for (const auto& worker : workers) appetites.push_back(appetite(*worker));
  return appetites;
}

}  // namespace windtail
