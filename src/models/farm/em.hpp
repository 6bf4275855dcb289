// Expectation-maximisation for the farm's hidden Markov model.
#pragma once

#include "models/farm/observations.hpp"

namespace windtail::farm {

struct Hmm {
  std::vector<double> initial;
  Rows transitions;
  Rows cells;  ///< For each hidden state, the chance of each cell's next level.
};

/// One step of EM. It returns the log-likelihood of the model as it was given.
double em_step(Hmm& model, const Observations& seen);

/// The plain Markov chain, which has one hidden state.
Hmm plain_chain(const Observations& seen);

}  // namespace windtail::farm
