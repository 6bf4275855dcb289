// Gives samplers the importance function that a user chose, and puts windtail's own two on a grid.
#pragma once

#include "estimate/problem.hpp"

namespace windtail::estimate {

/// Refuses a grid that is malformed or constant, and one whose axes the model does not have.
void check(const Importance& importance, const Problem& problem);

/// Samplers whose trials are scored by a function, for as long as this object lives.
class ScoredSamplers {
 public:
  ScoredSamplers(const Problem& problem, const Importance& importance, const Budget& budget);
  ScoredSamplers(const ScoredSamplers&) = delete;
  ScoredSamplers& operator=(const ScoredSamplers&) = delete;
  ~ScoredSamplers();

  [[nodiscard]] const Samplers& samplers() const { return samplers_; }

 private:
  Samplers samplers_;
  /// The problem's own, if they were given a table.
  ParticleSamplers borrowed_;
};

/// The paper's function or the table, on about so many nodes.
ImportanceGrid tabulate(const Problem& problem, ImportanceKind kind, double nodes, const Budget& budget);

}  // namespace windtail::estimate
