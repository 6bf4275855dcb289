// Checks a scenario of any model, whether it came from a file or from a program.
#pragma once

#include "windtail/scenario.hpp"

namespace windtail::scenario {

/// Each model specialises this for its own struct, and throws an InputError that names the key at fault.
template <class Given>
void check_model(const Given& given);

/// Throws the InputError that running the scenario would.
void check(const Scenario& scenario);

}  // namespace windtail::scenario
