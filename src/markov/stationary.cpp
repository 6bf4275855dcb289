// Solves the balance equations π Q = 0 by a sparse LU factorisation.
#include "markov/stationary.hpp"
#include <algorithm>
#include <cmath>
#include "core/statistics.hpp"
#include "markov/factors.hpp"

namespace windtail::markov {
namespace {

/// Marks every state from which `root` can be reached. `into` is the transposed generator.
void mark_sources(const SparseRows& into, std::size_t root, std::vector<bool>& marked) {
  marked[root] = true;
  for (std::vector<std::size_t> open{root}; !open.empty();) {
    const std::size_t state = open.back();
    open.pop_back();
    for (std::size_t k = into.begin(state); k < into.end(state); ++k) {
      if (into.values[k] <= 0 || marked[into.column(k)]) continue;
      marked[into.column(k)] = true;
      open.push_back(into.column(k));
    }
  }
}

/// A state that every state can reach. If there is one, the last that no earlier search has marked is one.
std::optional<std::size_t> common_destination(const SparseRows& into) {
  std::vector<bool> marked(into.size());
  std::size_t root = 0;
  for (std::size_t state = 0; state < into.size(); ++state) {
    if (!marked[state]) mark_sources(into, root = state, marked);
  }
  marked.assign(into.size(), false);
  mark_sources(into, root, marked);
  return std::find(marked.begin(), marked.end(), false) == marked.end() ? std::optional(root) : std::nullopt;
}

/// Solves the balance of every state but `root`, whose chance is held at 1, and then normalises.
std::vector<double> balance(SparseRows into, std::size_t root) {
  for (std::size_t k = into.begin(root); k < into.end(root); ++k)
    into.values[k] = into.column(k) == root ? 1 : 0;
  std::vector<double> law(into.size());
  law[root] = 1;
  solve(factorise(into), law);
  for (double& chance : law) chance = std::isfinite(chance) ? std::abs(chance) : 1e300;
  normalize(law);
  return law;
}

}  // namespace

std::optional<std::vector<double>> stationary_law(const SparseRows& generator) {
  std::vector<Rate> reversed;
  for (std::size_t state = 0; state < generator.size(); ++state) {
    for (std::size_t k = generator.begin(state); k < generator.end(state); ++k)
      reversed.push_back({generator.column(k), state, generator.values[k]});
  }
  const SparseRows into = compress(generator.size(), reversed);
  const std::optional<std::size_t> root = common_destination(into);
  if (!root) return {};
  std::vector<double> law = balance(into, *root);
  // A rare state makes a badly conditioned anchor.
  if (law[*root] < 1e-7)
    law = balance(into, static_cast<std::size_t>(std::ranges::max_element(law) - law.begin()));
  return law;
}

}  // namespace windtail::markov
