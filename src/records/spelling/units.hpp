// Units, and finding them in a column's heading.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "windtail/records.hpp"

namespace windtail::records {

enum class Dimension { kSpeed, kPower, kIrradiance, kShareOfPeak, kAngle };

struct Unit {
  const char* name;
  Dimension dimension;
  /// To m/s, W or W/m²; for an amount per record, to Wh or Wh/m².
  double factor;
  bool per_record;
  /// Other ways to write it, in lower case and without blanks, each between spaces.
  std::string_view spellings;
};

/// The unit that the whole text names, with or without brackets; or nullptr. "kWh/15min" is kWh.
const Unit* find_unit(std::string_view text);

/// As in "Load (kW)", "load_kw" or "Load in kW"; or nullptr.
const Unit* unit_in_heading(std::string_view heading);

/// The interval that a text such as "Use (kWh/day)" or "Wh per 15 min" gives to an amount, in seconds.
std::optional<int> period_in(std::string_view text);

/// Such as "15min", "1 hour", "PT30M" or "00:15:00", in seconds.
std::optional<int> parse_duration(std::string_view text);

/// The same, or a bare number under a heading that makes it a length: minutes, unless the heading says
/// seconds or the number is too large for a meter's minutes.
std::optional<int> period_in_cell(std::string_view cell, std::string_view heading);

/// "1.5 kW" as "1.5" and its unit. Any other cell comes back whole, with no unit.
struct Measured {
  std::string_view number;
  const Unit* unit = nullptr;
};
Measured split_unit(std::string_view cell);

bool suits(const Unit& unit, Quantity quantity);
/// "m/s, km/h, ..."
std::string units_of(Quantity quantity);

}  // namespace windtail::records
