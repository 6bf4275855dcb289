// The four methods. Each fills in its own part of a result.
#pragma once

#include <span>

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "models/adequacy/kernels.hpp"
#include "models/adequacy/system.hpp"

namespace windtail::adequacy_model {

/// With a table by month.
Adequacy replay(const System& system, bool trace);

/// The figures alone, of designs side by side in vectors. They have the digits of replay().
std::vector<Figures> replay_together(std::span<const System> systems, const ReplayKernel& kernels,
                                     const Threads& threads);

Adequacy resample(const System& system, const AdequacyOptions& options, const ReplayKernel& kernels,
                  const Threads& threads, Budget& budget);

Adequacy chain(const System& system, const AdequacyOptions& options, Budget& budget);

Adequacy spectral(const System& system, const AdequacyOptions& options);

/// Adds the flows to and from the store to the figures of a replay.
void add_flows(Figures& figures, const System& system);

}  // namespace windtail::adequacy_model
