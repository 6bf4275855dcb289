// Which model matches these measurements?
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "windtail/records.hpp"
#include "windtail/site.hpp"

namespace windtail {

/// One statistic of the records, beside the fitted model's.
struct FitCheck {
  std::string statistic;  ///< Such as "mean", "99% quantile" or "autocorrelation, 6 h".
  std::string unit;
  double measured = 0;
  double modelled = 0;
};

struct FitReport {
  std::string file;
  std::string column;
  std::size_t records = 0;
  std::vector<FitCheck> checks;
  /// Choices that the fit made, in words.
  std::vector<std::string> notes;
};

struct WindFitOptions {
  /// The autocorrelation is matched over lags up to twice this.
  double horizon_h = 24;
  /// Without the map, the model is the paper's: Gaussian components, which miss storms.
  bool speed_map = true;
};

struct WindFit {
  Wind wind;
  FitReport report;
};

WindFit fit_wind(const Series& speed, const WindFitOptions& options = {});

}  // namespace windtail
