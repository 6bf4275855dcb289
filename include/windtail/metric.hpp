// The figures that `size` can aim at and `sweep` can show.
#pragma once

#include <string_view>

#pragma GCC visibility push(default)
namespace windtail {

enum class Metric {
  kProbability,  ///< Of the event. On records it stands for kShortfallTimeFraction.
  // Of a site.
  kMeanSpillW,
  kMeanUnservedW,
  kMeanDumpedW,
  kMeanLossW,
  // Of records.
  kShortfallHours,
  kShortfallTimeFraction,
  kShortfallEvents,
  kUnservedKwh,
  kUnservedFraction,
  kSpilledKwh,
  kLossKwh,
  kDumpedKwh,
  kBackupKwh,
  kBackupHours,
  kFullTimeFraction,
  kEmptyTimeFraction,
  kFillingTimeFraction,
  kEmptyingTimeFraction,
  kStoreKwh,
  kSurplusKwh,
  kDeficitKwh,
  kToStoreKwh,
  kFromStoreKwh,
  kServedKwh,
  // Of a year on records. Their names start with "per_year.".
  kYearShortfallHours,
  kYearShortfallDays,
  kYearShortfallEvents,
  kYearUnservedKwh,
  kYearLongestSpellH,
  kYearShortfallProbability,
  kYearMedianHours,
  kYearOneIn10Hours,
  kYearOneIn100Hours,
  kYearWorst5PercentHours,
  kYearMedianKwh,
  kYearOneIn10Kwh,
  kYearOneIn100Kwh,
  kYearWorst5PercentKwh,
  // Of records, with a backup or generators.
  kBackupStarts,
  kBackupFuelL,
  kGeneratedKwh,
  // Of records with costs. Their names start with "cost.".
  kCostPerYear,
  kCostPanels,
  kCostTurbine,
  kCostBattery,
  kCostBackup,
  kCostGenerators,
  kCostFuel,
  kCostUnserved,
  kCostInitial,
  kCostPerKwh,
};

/// The JSON key, which --metric takes, and back. An unknown name is an InputError.
std::string_view metric_name(Metric metric);
Metric parse_metric(std::string_view name);

}  // namespace windtail
#pragma GCC visibility pop
