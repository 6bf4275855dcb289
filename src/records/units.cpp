// The table of units.
#include "records/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "core/text.hpp"
#include "records/cells.hpp"

namespace windtail::records {
namespace {

using enum Dimension;

constexpr std::array<Unit, 24> kUnits{{
    {"m/s", kSpeed, 1, false, " m/s ms-1 mps m/sec ms meters/second metres/second "},
    {"km/h", kSpeed, 1 / 3.6, false, " km/h kmh kph km/hr kmh-1 km/u kmph "},
    {"knots", kSpeed, 1852.0 / 3600, false, " knots knot kt kts kn "},
    {"mph", kSpeed, 0.44704, false, " mph mp/h mi/h "},
    {"0.1m/s", kSpeed, 0.1, false, " 0.1m/s 0,1m/s dm/s 1/10m/s "},
    {"cm/s", kSpeed, 0.01, false, " cm/s "},
    {"W", kPower, 1, false, " w watt watts "},
    {"kW", kPower, 1e3, false, " kw kilowatt kilowatts kwh/h "},
    {"MW", kPower, 1e6, false, " mw megawatt megawatts mwh/h "},
    {"GW", kPower, 1e9, false, " gw "},
    {"Wh", kPower, 1, true, " wh "},
    {"kWh", kPower, 1e3, true, " kwh kwh/hh "},
    {"MWh", kPower, 1e6, true, " mwh "},
    {"GWh", kPower, 1e9, true, " gwh "},
    {"W/m2", kIrradiance, 1, false, " w/m2 wm-2 wm2 "},
    {"kW/m2", kIrradiance, 1e3, false, " kw/m2 kwm2 "},
    {"Wh/m2", kIrradiance, 1, true, " wh/m2 whm2 "},
    {"kWh/m2", kIrradiance, 1e3, true, " kwh/m2 kwhm2 kw-hr/m2 kw-hr/m2/day kwh/m2/day "},
    {"J/cm2", kIrradiance, 1e4 / 3600, true, " j/cm2 jcm2 "},
    {"J/m2", kIrradiance, 1.0 / 3600, true, " j/m2 jm-2 "},
    {"MJ/m2", kIrradiance, 1e6 / 3600, true, " mj/m2 mj/hr mj/m2/hr mj/m2/day "},
    {"W/kWp", kShareOfPeak, 1, false, " w/kwp "},
    {"kW/kWp", kShareOfPeak, 1e3, false, " kw/kwp pu p.u. "},
    {"degrees", kAngle, 1, false, " degrees degree deg ° "},
}};

}  // namespace

bool lists(std::string_view words, std::string_view word) {
  return words.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

const Unit* find_unit(std::string_view text) {
  std::string plain = lower_case(trimmed(text));
  std::erase_if(plain, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
  if (plain.starts_with("in ")) plain.erase(0, 3);
  if (const std::size_t square = plain.find("²"); square != std::string::npos)
    plain.erase(square, 1)[square] = '2';
  std::erase_if(plain, [](char c) { return c == ' ' || c == '^' || c == '*'; });
  const auto* const found =
      std::ranges::find_if(kUnits, [&](const Unit& unit) { return lists(unit.spellings, plain); });
  return found == kUnits.end() ? nullptr : found;
}

const Unit* unit_in_heading(std::string_view heading) {
  constexpr std::size_t kLongestUnit = 16;
  for (std::size_t open = heading.size(); open-- > 0;) {
    if (heading[open] != '(' && heading[open] != '[') continue;
    const std::string_view inside = heading.substr(open + 1, kLongestUnit);
    if (const Unit* unit = find_unit(inside.substr(0, inside.find_first_of(")]")))) return unit;
  }
  // Otherwise the longest ending that is a unit, so that "0.1 m/s" is not taken for "m/s".
  for (std::size_t start = heading.size() - std::min(heading.size(), kLongestUnit); start < heading.size();
       ++start) {
    if (start > 0 && std::string_view(" _,/-").find(heading[start - 1]) == std::string_view::npos) continue;
    std::string ending(heading.substr(start));
    // A number before the unit may scale it, as in "100 W".
    const std::string_view before = trimmed(heading.substr(0, start));
    const bool scaled = start > 0 && heading[start - 1] == ' ' &&
                        (before.ends_with("10") || before.ends_with("00") || before.ends_with(".1") ||
                         before.ends_with(".01"));
    std::ranges::replace(ending, '_', '/');
    if (const Unit* unit = find_unit(ending)) return scaled ? nullptr : unit;
  }
  return nullptr;
}

bool suits(const Unit& unit, Quantity quantity) {
  if (quantity == Quantity::kSolar) return unit.dimension != kSpeed && unit.dimension != kAngle;
  if (quantity == Quantity::kWind) return unit.dimension == kSpeed;
  return unit.dimension == kPower && (quantity != Quantity::kTurbine || !unit.per_record);
}

std::string units_of(Quantity quantity) {
  std::vector<std::string_view> names;
  for (const Unit& unit : kUnits) {
    if (suits(unit, quantity)) names.emplace_back(unit.name);
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::vector<std::string> words_of(std::string_view heading) {
  std::vector<std::string> words;
  unsigned char previous = ' ';
  for (const char each : heading) {
    const auto c = static_cast<unsigned char>(each);
    const bool joins = is_digit(each) ? std::isdigit(previous) != 0
                                      : std::isalpha(previous) != 0 &&
                                            !(std::isupper(c) != 0 && std::islower(previous) != 0);
    if (std::isalnum(c) != 0)
      (joins ? words.back() : words.emplace_back()) += static_cast<char>(std::tolower(c));
    previous = c;
  }
  return words;
}

}  // namespace windtail::records
