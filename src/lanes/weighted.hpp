// Paths of importance sampling: each is drawn from a law that favours the event, and carries the likelihood
// ratio.
//
// Such a model is run like any other, with two more functions:
//
//     aim(state, lane, noise)   before start(): chooses what this one path is steered toward
//     weight(state)             at the horizon: the true density of the path over that of the steered law
#pragma once

#include "lanes/trial.hpp"

namespace windtail::lanes {

template <class Step>
concept Weighted = Step::kWeighted;

struct WeightedPath {
  float weight;  ///< 0 without the event.
  std::uint32_t cause;
};

}  // namespace windtail::lanes
