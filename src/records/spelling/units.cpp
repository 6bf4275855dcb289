// The table of units.
#include "records/spelling/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "core/text.hpp"
#include "records/spelling/cells.hpp"
#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

using enum Dimension;

constexpr std::array<Unit, 25> kUnits{{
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
    {"Wh", kPower, 1, true, " wh watthours watt-hours "},
    {"kWh", kPower, 1e3, true, " kwh kilowatthours kilowatt-hours kilowatt-hour kw-h kw-hr "},
    {"MWh", kPower, 1e6, true, " mwh megawatthours megawatt-hours "},
    {"GWh", kPower, 1e9, true, " gwh "},
    {"J", kPower, 1.0 / 3600, true, " j joules "},
    {"W/m2", kIrradiance, 1, false, " w/m2 wm-2 wm2 w/sq.m w/sqm "},
    {"kW/m2", kIrradiance, 1e3, false, " kw/m2 kwm2 "},
    {"Wh/m2", kIrradiance, 1, true, " wh/m2 whm2 "},
    {"kWh/m2", kIrradiance, 1e3, true, " kwh/m2 kwhm2 kw-hr/m2 "},
    {"J/cm2", kIrradiance, 1e4 / 3600, true, " j/cm2 jcm2 "},
    {"J/m2", kIrradiance, 1.0 / 3600, true, " j/m2 jm-2 "},
    {"MJ/m2", kIrradiance, 1e6 / 3600, true, " mj/m2 mj/hr "},
    {"W/kWp", kShareOfPeak, 1, false, " w/kwp "},
    {"kW/kWp", kShareOfPeak, 1e3, false, " kw/kwp pu p.u. "},
    {"degrees", kAngle, 1, false, " degrees degree deg degt ° "},
}};

const Unit* spelt_as(std::string_view spelling) {
  const auto* const found =
      std::ranges::find_if(kUnits, [&](const Unit& unit) { return lists(unit.spellings, spelling); });
  return found == kUnits.end() ? nullptr : found;
}

/// Whether a W at the end of this heading is something other than watts.
bool ends_in_other_w(std::string_view heading) {
  // In IEC 61400-25 and IEC 61850, W names a node's active power in any unit. On a mast it is the west boom.
  return has_word(heading, " wtur wgen wcnv wppd mmxu mmtr speed spd anem ws wspd vane dir ");
}

/// The longest ending that is a unit, so that "0.1 m/s" is not taken for "m/s".
const Unit* unit_at_end(std::string_view heading) {
  constexpr std::size_t kLongestUnit = 20;
  for (std::size_t start = heading.size() - std::min(heading.size(), kLongestUnit); start < heading.size();
       ++start) {
    if (start > 0 && std::string_view(" _,/-").find(heading[start - 1]) == std::string_view::npos) continue;
    std::string ending(heading.substr(start));
    std::ranges::replace(ending, '_', '/');
    const Unit* unit = find_unit(ending);
    if (unit == nullptr) continue;
    // A number before the unit may scale it, as in "100 W".
    const std::string_view before = trimmed(heading.substr(0, start));
    const bool scaled = start > 0 && heading[start - 1] == ' ' &&
                        (before.ends_with("10") || before.ends_with("00") || before.ends_with(".1") ||
                         before.ends_with(".01"));
    const bool mere_letter = ending.size() == 1 && (unit->per_record || ends_in_other_w(before));
    return scaled || mere_letter ? nullptr : unit;
  }
  return nullptr;
}

}  // namespace

const Unit* find_unit(std::string_view text) {
  std::string plain = lower_case(trimmed(text));
  std::erase_if(plain, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
  if (plain.starts_with("in ")) plain.erase(0, 3);
  if (const std::size_t square = plain.find("²"); square != std::string::npos)
    plain.erase(square, 1)[square] = '2';
  if (const std::size_t per = plain.find(" per "); per != std::string::npos) plain.replace(per, 5, "/");
  std::erase_if(plain, [](char c) { return c == ' ' || c == '^' || c == '*'; });
  if (const Unit* unit = spelt_as(plain)) return unit;
  const std::size_t slash = plain.rfind('/');
  const Unit* amount = slash == std::string::npos ? nullptr : spelt_as(plain.substr(0, slash));
  return amount != nullptr && amount->per_record && parse_duration(plain.substr(slash + 1)) ? amount
                                                                                            : nullptr;
}

const Unit* unit_in_heading(std::string_view heading) {
  constexpr std::size_t kLongestBracket = 60;
  for (std::size_t open = heading.size(); open-- > 0;) {
    if (heading[open] != '(' && heading[open] != '[') continue;
    std::string_view inside = heading.substr(open + 1, kLongestBracket);
    inside = inside.substr(0, inside.find_first_of(")]"));
    if (const Unit* unit = find_unit(inside)) return unit;
    if (const std::size_t in = inside.rfind(" in "); in != std::string_view::npos) {
      if (const Unit* unit = find_unit(inside.substr(in))) return unit;
    }
  }
  if (const Unit* unit = unit_at_end(heading)) return unit;
  // A remark may follow the unit, as in "kWh (estimated)".
  const std::size_t remark = heading.find(" (");
  return remark == std::string_view::npos ? nullptr : unit_at_end(heading.substr(0, remark));
}

std::optional<int> parse_duration(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, int>, 6> kLengths{{{" s sec secs second seconds ", 1},
                                                                      {" m min mins minute minutes ", 60},
                                                                      {" quarterhour ", 900},
                                                                      {" hh halfhour ", 1800},
                                                                      {" h hr hrs hour hours ", 3600},
                                                                      {" d day days ", 86400}}};
  std::string plain = lower_case(text);
  std::erase_if(plain, [](char c) { return c == ' ' || c == '-'; });
  if (plain.starts_with("pt")) plain.erase(0, 2);
  double seconds = 0;
  if (plain.find(':') != std::string::npos) {
    for (double each_s = 3600; const std::string& part : split_outside_brackets(plain, ':')) {
      seconds += each_s * to_number<double>(part).value_or(NAN);
      each_s /= 60;
    }
  } else {
    const std::size_t digits = std::min(plain.find_first_not_of("0123456789."), plain.size());
    const double count = digits == 0 ? 1 : to_number<double>(plain.substr(0, digits)).value_or(0);
    for (const auto& [names, each_s] : kLengths) {
      // A bare "m" is a metre.
      if (lists(names, plain.substr(digits)) && plain != "m") seconds = count * each_s;
    }
  }
  return seconds >= 1 && seconds <= 86400 ? std::optional(static_cast<int>(seconds)) : std::nullopt;
}

std::optional<int> period_in(std::string_view text) {
  const std::string lower = lower_case(text);
  for (const std::string_view mark : {"/", "per "}) {
    const std::size_t at = lower.rfind(mark);
    if (at == std::string::npos) continue;
    const std::string_view rest = std::string_view(lower).substr(at + mark.size());
    if (const std::optional<int> seconds = parse_duration(rest.substr(0, rest.find_first_of("([])"))))
      return seconds;
  }
  return {};
}

std::optional<int> period_in_cell(std::string_view cell, std::string_view heading) {
  const std::optional<double> number = to_number<double>(cell);
  if (!number) return parse_duration(cell);
  const auto says = [&](std::string_view words) { return has_word(heading, words); };
  if (!says(" duration length resolution min minutes s sec seconds ")) return {};
  const bool seconds =
      says(" s sec seconds ") || (!says(" min minutes ") && *number >= 300 && *number != 1440);
  return parse_duration(std::string(cell) + (says(" h hour hours ") ? "h" : seconds ? "s" : "min"));
}

Measured split_unit(std::string_view cell) {
  const std::size_t end = cell.find_first_not_of("0123456789.,+- ");
  const std::string_view number = trimmed(cell.substr(0, end));
  const Unit* unit =
      end != std::string_view::npos && is_number(number) ? find_unit(cell.substr(end)) : nullptr;
  return {unit != nullptr ? number : cell, unit};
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

}  // namespace windtail::records
