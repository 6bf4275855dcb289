// The first half of the fit: what each series is in each month and hour, whatever came before.
#pragma once

#include "models/adequacy/synthetic/hourly.hpp"

namespace windtail::synthetic {

/// Fills in the quantiles, and the envelope or the week. Returns the standard normal that each record stands
/// for, or NaN in a gap and for the sun at night. It refuses records that lack a month.
std::vector<float> fit_maps(const Hourly& records, Kind kind, ClimateSeries& series);

/// To the digits that a stored fit keeps, so that it is the very model that was fitted.
double stored(double value);

}  // namespace windtail::synthetic
