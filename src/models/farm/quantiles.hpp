// The thesis's test of a fit: the shares of time above high quantiles of the measured total.
#pragma once

#include "core/threads.hpp"
#include "models/farm/observations.hpp"

namespace windtail::farm {

std::vector<FarmQuantile> compare_quantiles(const Farm& farm, const Observations& seen, std::uint64_t seed,
                                            const Threads& threads);

}  // namespace windtail::farm
