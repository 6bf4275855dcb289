// A checked chain, and the store that it feeds.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "markov/sparse.hpp"
#include "windtail/fluid.hpp"

namespace windtail::fluid {

inline constexpr std::size_t kMostStates = 100'000;
inline constexpr std::size_t kMostRates = 25'000'000;

/// Checks the chain, and makes each row add up to 0 exactly. Each row holds its diagonal.
markov::SparseRows build_generator(const Chain& chain);

struct Queue {
  /// Throws an InputError that names the key at fault.
  Queue(const Chain& chain, std::vector<double> initial_law, const Battery& battery);

  [[nodiscard]] std::size_t states() const { return rate_w.size(); }
  /// How fast a state is left, per hour.
  [[nodiscard]] double leaving(std::size_t state) const { return -generator.diagonal(state); }

  markov::SparseRows generator;
  std::vector<double> rate_w;  ///< Of the charge, after the battery's losses and limits.
  std::vector<double> initial;
  double capacity_wh;  ///< Above the battery's floor, from which all its charges count.
};

}  // namespace windtail::fluid
