// The pilot that places the levels of every splitting method.
#pragma once

#include <vector>

#include "core/budget.hpp"
#include "sampler/sampler.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

/// With the event. They pass any probability of interest, and end the pilot of an event that is out of reach.
inline constexpr std::size_t kMostLevels = 60;

struct Level {
  float score = 0;
  /// The pilot's estimate of the chance to get here from the level before. Above 0.
  double chance = 0;
};

/// Rising levels, of which the last is the event. The pilot has streams of its own, so it biases nothing.
/// It only finds the chances of levels that were given by hand, and refuses one that it cannot reach.
std::vector<Level> place_levels(Sampler& sampler, std::uint64_t seed, Budget& budget,
                                const SplittingOptions& options = {});

}  // namespace windtail::estimate
