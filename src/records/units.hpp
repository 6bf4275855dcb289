// Units, and finding them in a column's heading.
#pragma once

#include <string>
#include <string_view>
#include <vector>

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

/// The unit that the whole text names, with or without brackets; or nullptr.
const Unit* find_unit(std::string_view text);

/// As in "Load (kW)", "load_kw" or "Load in kW"; or nullptr.
const Unit* unit_in_heading(std::string_view heading);

bool suits(const Unit& unit, Quantity quantity);
/// "m/s, km/h, ..."
std::string units_of(Quantity quantity);

/// Whether a list of words, each between spaces, has this one.
bool lists(std::string_view words, std::string_view word);

/// The lower-case runs of letters and of digits in a heading. A capital after a small letter starts a word.
std::vector<std::string> words_of(std::string_view heading);

}  // namespace windtail::records
