// Which model matches these measurements?
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "windtail/records.hpp"
#include "windtail/sheet.hpp"
#include "windtail/site.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// One statistic of the records, beside the fitted model's.
struct FitCheck {
  std::string statistic;  ///< Such as "mean", "99% quantile" or "autocorrelation, 6 h".
  std::string unit;
  double measured = 0;
  double modelled = 0;
};

/// The shares of time in evenly spaced bins.
struct Histograms {
  std::vector<double> centres;
  std::vector<double> measured;
  std::vector<double> modelled;
  std::string unit;  ///< Of the centres.
};

struct FitReport {
  std::string file;
  std::string column;
  std::size_t records = 0;
  double step_h = 0;
  std::vector<FitCheck> checks;
  /// What the reader and the fit assumed or left out, in words.
  std::vector<std::string> notes;
  /// Signs that the records were misread, or are faulty.
  std::vector<std::string> warnings;
  Histograms histogram;
};

struct WindFitOptions {
  /// The span of the questions that the model will serve. It sets the lags at which persistence is matched.
  double horizon_h = 24;
  /// Without the map, the model is the paper's: Gaussian components, which miss storms.
  bool speed_map = true;
};

struct WindFit {
  Wind wind;
  FitReport report;
};

WindFit fit_wind(const Series& speed, const WindFitOptions& options = {});
Sheet to_sheet(const WindFit& fit);

enum class DemandForm { kProfile, kPotential };

struct DemandFitOptions {
  double horizon_h = 24;
  DemandForm form = DemandForm::kProfile;
};

struct DemandFit {
  Demand demand;
  FitReport report;
};

DemandFit fit_demand(const Series& power, const DemandFitOptions& options = {});
Sheet to_sheet(const DemandFit& fit);

struct SolarFitOptions {
  double horizon_h = 24;
};

struct SolarFit {
  Solar solar;
  FitReport report;
};

SolarFit fit_solar(const Series& sunlight, const SolarFitOptions& options = {});
Sheet to_sheet(const SolarFit& fit);

}  // namespace windtail
#pragma GCC visibility pop
