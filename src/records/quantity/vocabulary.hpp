// What the words of a heading say about its column, in English, German, Dutch and French.
#pragma once

#include "records/table/layout.hpp"

namespace windtail::records {

/// From worst to best.
enum class Fit {
  kOther,  ///< It names something else, or only looks like the quantity: a forecast, an export, a gust.
  kUnknown,
  kAllowed,  ///< By its unit, or by a word such as "power".
  kNear,     ///< Such as the import, which is the demand unless the site generates.
  kNamed,
};

Fit fit_of(const Column& column, Quantity quantity);

bool is_direction(const Column& column);
/// What went to the grid, which is less than what was generated.
bool is_export(const Column& column);
/// A turbine's measured output, among the many powers in SCADA records.
bool is_active_power(const Column& column);
/// Such as "Meter reading" or "Energy today".
bool names_register(std::string_view heading);

}  // namespace windtail::records
