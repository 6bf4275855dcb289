// Fits the seasonal model to records.
#pragma once

#include "models/adequacy/synthetic/hourly.hpp"

namespace windtail::synthetic {

/// Lags in hours, about evenly spaced in their logarithm. Equal weights on them are weights of 1 / lag on
/// all.
inline constexpr std::array<std::size_t, 18> kLags{1,  2,  3,  4,  6,   8,   12,  17,  24,
                                                   34, 48, 72, 96, 144, 192, 264, 360, 504};

Climate fit_climate(const Hourly& records);

}  // namespace windtail::synthetic
