// The search among EM's many local optima.
#pragma once

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "models/farm/em.hpp"

namespace windtail::farm {

struct Candidate {
  Hmm model;
  double log_likelihood = -HUGE_VAL;
};

Candidate fit_plain(const Observations& seen);

/// The best few models that it finds with one more hidden state, best first: from random starts, and by
/// splitting each state of each parent in turn.
std::vector<Candidate> grow(const std::vector<Candidate>& parents, const Observations& seen,
                            const FarmFitOptions& options, const Threads& threads, const Budget& budget);

}  // namespace windtail::farm
