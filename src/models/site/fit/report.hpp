// Sets a fitted model beside its records.
#pragma once

#include "models/site/fit/persistence.hpp"
#include "windtail/fit.hpp"

namespace windtail::fit {

/// Refuses a series that cannot be fitted, and otherwise names it.
FitReport begin_report(const Series& series);

/// Appends the mean, the deviation and some quantiles of the records, beside the model's, and gives the
/// histograms of both. The `sample` has equally likely values of the model.
void check_law(const Series& series, const char* unit, Moments modelled,
               const std::function<double(double)>& modelled_quantile, std::span<const double> sample,
               FitReport& report);

/// Appends the measured and the modelled autocorrelation at 1, 6 and 24 hours.
void check_persistence(const Series& series, std::span<const double> values, const Persistence& persistence,
                       double rate_per_h, FitReport& report);

}  // namespace windtail::fit
