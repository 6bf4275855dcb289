// The pilot that places the levels of every splitting method.
#pragma once

#include <vector>

#include "core/budget.hpp"
#include "sampler/sampler.hpp"

namespace windtail::estimate {

struct Level {
  float score = 0;
  /// The pilot's estimate of the chance to get here from the level before. Above 0.
  double chance = 0;
};

/// Rising levels, of which the last is the event. The pilot has streams of its own, so it biases nothing.
std::vector<Level> place_levels(Sampler& sampler, std::uint64_t seed, Budget& budget);

}  // namespace windtail::estimate
