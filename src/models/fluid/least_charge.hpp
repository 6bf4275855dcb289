// The least starting charge that meets a target.
#pragma once

#include <span>

#include "windtail/passage.hpp"

namespace windtail::fluid {

/// From the chances at rising charges, up to a full store, and their errors.
MinimumCharge least_charge(std::span<const double> charges_wh, std::span<const double> chances,
                           std::span<const double> errors, double target);

}  // namespace windtail::fluid
