// The long-run law of a Markov chain in continuous time.
#pragma once

#include <optional>
#include <vector>
#include "markov/sparse.hpp"

namespace windtail::markov {

/// The chance of each state under a generator Q, or none if the chain has more than one such law.
std::optional<std::vector<double>> stationary_law(const SparseRows& generator);

}  // namespace windtail::markov
