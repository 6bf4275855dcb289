// To teach the reader a word, add it to one of these lists.
#include "records/quantity/vocabulary.hpp"

#include <algorithm>

#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

constexpr std::string_view kDirectionWords =
    " direction dir wd wdir winddirection winddir windrichtung richtung windrichting richting dd drct vane ";
/// Figures about a measurement, and powers that could or should have been.
constexpr std::string_view kSideFigures =
    " gust gusts max min std sd stdev dev maximum minimum flag status quality source uncert reactive "
    "apparent kvar kva "
    "kvarh factor coefficient cp clearsky clear forecast price cost potential possible available theoretical "
    "expected "
    "predicted setpoint curtailed curtailment lost loss losses limit capacity voltage volts frequency "
    "temperature temp chill ";
constexpr std::string_view kSolarWords =
    " ghi irradiance radiation solar pv irradiation globalstrahlung straling poa gti insolation ssrd ";
constexpr std::string_view kGenerationWords =
    " generation generated production produced yield erzeugung ertrag opwek opbrengst productie ";
constexpr std::string_view kExportWords =
    " export exported exports returned feed feedin fed received sold injection injectie einspeisung "
    "teruglevering ";
constexpr std::string_view kDemandWords =
    " load demand totaldemand facility netzlast consumo consumption usage consumed verbrauch last verbruik "
    "consommation ";
constexpr std::string_view kImportWords =
    " import imported imports delivered purchased bezug netzbezug afname levering ";
constexpr std::string_view kStoreWords =
    " battery charge charged charging discharge discharged discharging soc ";
/// Parts of the sunlight, and sunlight above the air.
constexpr std::string_view kPartialLight =
    " dni dhi diffuse direct beam reflected extraterrestrial toa etr longwave thermal uv ";

Fit fit_of_heading(std::string_view heading, const Unit* unit, Quantity quantity) {
  // The "min" of "15 min" is a length of time.
  std::vector<std::string> words = words_of(heading);
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (words[i] == "min" && is_digit(words[i - 1].front())) words[i].clear();
  }
  const auto says = [&](std::string_view list) {
    return std::ranges::any_of(words, [&](const std::string& word) { return lists(list, word); });
  };
  const auto grade = [&](bool other, bool named, bool allowed) {
    return other ? Fit::kOther : named ? Fit::kNamed : allowed ? Fit::kAllowed : Fit::kUnknown;
  };
  if ((unit != nullptr && !suits(*unit, quantity)) || says(kSideFigures) || says(kDirectionWords))
    return Fit::kOther;
  const bool has_unit = unit != nullptr;
  switch (quantity) {
    case Quantity::kWind:
      return grade(
          says(" rotor generator rpm component eastward northward zonal meridional ") ||
              lists(" u10 v10 u100 v100 ", heading) ||
              (!has_unit && (says(kGenerationWords) || says(kExportWords) || says(" power "))),
          says(" wind windspeed speed spd anem ws wspd windgeschwindigkeit windsnelheid vent vitesse sknt "),
          has_unit || says(" v velocity "));
    case Quantity::kDemand: {
      const bool other =
          says(kSolarWords) || says(kGenerationWords) || says(kExportWords) || says(" wind gas water ");
      if (!other && says(kDemandWords)) return says(" net residual self ") ? Fit::kNear : Fit::kNamed;
      if (!other && says(kImportWords)) return Fit::kNear;
      return grade(other || says(kStoreWords), false,
                   has_unit || says(" power energy electricity leistung vermogen "));
    }
    case Quantity::kSolar:
      if (says(kExportWords) || says(kDemandWords) || says(kImportWords) || says(kStoreWords) ||
          says(" wind zenith azimuth angle "))
        return Fit::kOther;
      if (says(kSolarWords) || (has_unit && unit->dimension != Dimension::kPower && says(" global ")))
        return says(kPartialLight) || says(" dc ") ? Fit::kNear : Fit::kNamed;
      return grade(false, false,
                   says(kGenerationWords) || (says(" output ") && !says(" dc ")) ||
                       (has_unit && unit->dimension != Dimension::kPower));
    case Quantity::kWindPower:
      return grade(says(kSolarWords) || says(kDemandWords) || says(kImportWords) || says(" speed ") ||
                       (has_unit && unit->per_record && says(kExportWords)),
                   says(" wind windpower turbine wtur "),
                   has_unit || says(" power output ") || says(kGenerationWords));
    case Quantity::kTurbine: break;
  }
  return grade(false, says(" power leistung vermogen puissance output "), has_unit || says(" p "));
}

}  // namespace

Fit fit_of(const Column& column, Quantity quantity) {
  const Fit own = fit_of_heading(column.name, column.unit, quantity);
  // A group above the heading settles what the heading leaves open.
  const bool open = own == Fit::kUnknown || own == Fit::kAllowed;
  return open && column.other_name.size() > column.name.size()
             ? fit_of_heading(column.other_name, column.unit, quantity)
             : own;
}

bool is_direction(const Column& column) {
  return has_word(column.name, kDirectionWords) && !has_word(column.name, kSideFigures);
}

bool is_export(const Column& column) { return has_word(column.name, kExportWords); }

bool is_active_power(const Column& column) {
  const auto says = [&](std::string_view words) { return has_word(column.name, words); };
  if (says(kSideFigures) || says(" set reference ref curve rated total sum ")) return false;
  if (column.unit != nullptr) return column.unit->dimension == Dimension::kPower && !column.unit->per_record;
  return says(" p power patv pwr wp activepower leistung wirkleistung vermogen puissance output ") ||
         (says(" wtur ") && column.name.ends_with("_W"));
}

bool names_register(std::string_view heading) {
  return has_word(
      heading,
      " reading readings register counter cumulative cumul cum accumulated lifetime total today daily index "
      "odometer meterstand stand zaehlerstand hlerstand ssrd ");  // the words of "Zählerstand" part at the ä
}

}  // namespace windtail::records
