// The paper's demand, fitted.
#pragma once

#include "windtail/fit.hpp"

namespace windtail::fit {

PotentialDemand fit_potential(const Series& power, double horizon_h, FitReport& report);

}  // namespace windtail::fit
