// The likeliest ways to an overload, each with the tilt of its Chernoff estimate.
#pragma once

#include "core/threads.hpp"
#include "models/grid/bus_chain.hpp"
#include "models/grid/model.hpp"

namespace windtail::grid {

/// One line, overloaded in one direction.
struct FailureMode {
  std::size_t line = 0;
  double tilt = 0;  ///< For each unit of loading, with the direction's sign.
  /// The buses that matter to it. The others count as constant.
  std::vector<std::size_t> buses;
  /// The log of overloads a step is log_factor + log E[exp(tilt × what those buses add to the loading)].
  double log_factor = 0;
  /// What correlation adds to that log far ahead, and how fast it builds up, for each step.
  double log_shared = 0;
  double rate = 0;
  double log_overloads = 0;  ///< The whole, at the horizon and seen from the start.
};

/// `laws` are those of the buses' residuals. The likeliest mode comes first.
std::vector<FailureMode> find_failure_modes(const GridModel& model,
                                            const std::vector<std::vector<Atom>>& laws,
                                            const Threads& threads);

}  // namespace windtail::grid
