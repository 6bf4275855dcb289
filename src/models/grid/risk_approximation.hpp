// A grid's risk without simulation, for a search that must compare a thousand placements of storage.
//
// Independent buses each have a law of their residual, which a small chain gives. A saddle point then gives
// the rate at which each line overloads, and the risk is that of the sum of these rates over the horizon. It
// is off by a factor that changes little from one placement to the next, has no noise, and costs the same at
// any rarity.
#pragma once

#include <map>

#include "core/threads.hpp"
#include "models/grid/bus_chain.hpp"

namespace windtail::grid {

class RiskApproximation {
 public:
  /// The models of all calls may differ only in the capacities of their batteries.
  double of(const GridModel& model, const Threads& threads);

 private:
  /// A bus's laws at each time, by the bus and its capacity. A move changes only two of them.
  std::map<std::pair<std::size_t, float>, std::vector<std::vector<Atom>>> known_;
};

}  // namespace windtail::grid
