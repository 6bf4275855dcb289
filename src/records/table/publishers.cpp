// To teach the reader a publisher's files, add an entry to this list. The first whose marks fit is taken.
#include "records/table/publishers.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "core/text.hpp"
#include "records/spelling/cells.hpp"

namespace windtail::records {
namespace {

std::optional<int> always_utc(const Preamble& /*above*/) { return 0; }

/// From a cell that counts hours or seconds.
std::optional<int> offset_of(std::string_view cell, double unit_s) {
  const double seconds =
      unit_s * read_number(cell, marks_of(cell) == Marks::kComma ? ',' : '.').value_or(NAN);
  return std::abs(seconds) <= 14 * kHourS ? std::optional(static_cast<int>(std::lround(seconds)))
                                          : std::nullopt;
}

std::vector<Publisher> all_publishers() {
  using enum Role;
  const std::vector<KnownColumn> pvgis{{kWind, "WS10m", "m/s", 10}, {kDirection, "WD10m"},
                                       {kSolar, "P", "W"},          {kSolar, "G(i)", "W/m2"},
                                       {kSolar, "G(h)", "W/m2"},    {kSolar, "Gb(i)+Gd(i)+Gr(i)", "W/m2"}};
  const std::vector<KnownColumn> nasa{{kWind, "WS10M", "m/s"}, {kWind, "WS50M", "m/s"},
                                      {kWind, "WS2M", "m/s"},  {kWind, "WSC", "m/s"},
                                      {kDirection, "WD10M"},   {kDirection, "WD50M"},
                                      {kDirection, "WD2M"},    {kSolar, "ALLSKY_SFC_SW_DWN"}};
  return {
      {.name = "KNMI",
       .marks = {"stn", "yyyymmdd"},
       .columns = {{kWind, "FH", "0.1m/s", 10},
                   {kWind, "FF", "0.1m/s", 10},
                   {kWind, "FG", "0.1m/s", 10},
                   {kWind, "FX", "0.1m/s", 10},
                   {kDirection, "DD"},
                   {kDirection, "DDVEC"},
                   {kSolar, "Q", "J/cm2"}},
       .zero_direction_is_calm = true,
       .utc_offset_s = always_utc},
      {.name = "DWD",
       .marks = {"stations_id", "mess_datum"},
       .columns = {{kWind, "F", "m/s", 10},
                   {kWind, "FF", "m/s", 10},
                   {kWind, "FF_10", "m/s", 10},
                   {kWind, "FM", "m/s", 10},
                   {kDirection, "D"},
                   {kDirection, "DD"},
                   {kDirection, "DD_10"},
                   {kSolar, "FG_LBERG", "J/cm2"},
                   {kSolar, "GS_10", "J/cm2"},
                   {kSolar, "FG_STRAHL", "J/cm2"}},
       .stamps_end = Ends::kAlways,
       .zero_direction_is_calm = true,
       .time_column = "MESS_DATUM_WOZ",
       .utc_offset_s =
           [](const Preamble& above) { return above.has("_woz") ? std::nullopt : std::optional(0); }},
      {.name = "EPW",
       .marks = {"location", "data periods"},
       .columns = {{kWind, "Wind speed", "m/s", 10},
                   {kDirection, "Wind direction"},
                   {kSolar, "GHI", "W/m2"},
                   {kSolar, "DNI", "W/m2"},
                   {kSolar, "DHI", "W/m2"}},
       .headings = {"Year",
                    "Month",
                    "Day",
                    "Hour",
                    "Minute ending",
                    "Flags",
                    "Dry bulb",
                    "Dew point",
                    "Humidity",
                    "Pressure",
                    "ETR",
                    "ETRN",
                    "Infrared",
                    "GHI",
                    "DNI",
                    "DHI",
                    "Global illuminance",
                    "Direct illuminance",
                    "Diffuse illuminance",
                    "Zenith luminance",
                    "Wind direction",
                    "Wind speed"},
       .utc_offset_s = [](const Preamble& above) { return offset_of(above.first_row(8), kHourS); }},
      {.name = "TMY3",
       .marks = {"etr (w/m^2)", "ghi source"},
       .columns = {{kWind, "Wspd", "m/s", 10}, {kDirection, "Wdir"}, {kSolar, "GHI", "W/m2"}},
       .stamps_end = Ends::kAlways,
       .utc_offset_s = [](const Preamble& above) { return offset_of(above.first_row(3), kHourS); }},
      {.name = "NSRDB",
       .marks = {"source", "location id", "time zone"},
       .columns = {{kWind, "Wind Speed", "m/s", 2},
                   {kDirection, "Wind Direction"},
                   {kSolar, "GHI", "W/m2"},
                   {kSolar, "DNI", "W/m2"},
                   {kSolar, "DHI", "W/m2"},
                   {kSolar, "Clearsky GHI", "W/m2"}},
       .utc_offset_s = [](const Preamble& above) { return offset_of(above.below("time zone"), kHourS); }},
      {.name = "PVGIS",
       .marks = {"ws10m", "h_sun"},
       .columns = pvgis,
       .peak_kw_label = "(kwp)",
       .stamps_within_hour = true,
       .utc_offset_s = always_utc},
      {.name = "PVGIS",
       .marks = {"ws10m", "g(h)"},
       .columns = pvgis,
       .stamps_within_hour = true,
       .utc_offset_s = always_utc},
      {.name = "NASA POWER",
       .marks = {"-begin header-"},
       .columns = nasa,
       .utc_offset_s =
           [](const Preamble& above) { return above.has(" in utc") ? std::optional(0) : std::nullopt; }},
      {.name = "NASA POWER", .marks = {"year", "mo", "dy", "ws10m"}, .columns = nasa},
      {.name = "Open-Meteo",
       .marks = {"utc_offset_seconds"},
       .columns = {{kWind, "wind_speed_10m"},
                   {kWind, "windspeed_10m"},
                   {kSolar, "global_tilted_irradiance"},
                   {kSolar, "shortwave_radiation"}},
       .stamps_end = Ends::kForSolar,
       .utc_offset_s = [](const Preamble& above) { return offset_of(above.below("utc_offset_seconds"), 1); }},
      {.name = "Renewables.ninja",
       .marks = {"renewables.ninja", "solar pv"},
       .columns = {{kSolar, "electricity", "kW"}, {kSolar, "irradiance_direct+irradiance_diffuse", "kW/m2"}},
       .peak_kw_label = "\"capacity\"",
       .utc_offset_s = always_utc},
      {.name = "Renewables.ninja",
       .marks = {"renewables.ninja"},
       .columns = {{kWind, "wind_speed", "m/s"},
                   {kWindPower, "electricity", "kW"},
                   {kSolar, "swgdn", "W/m2"},
                   {kSolar, "irradiance_surface", "W/m2"},
                   {kSolar, "radiation_surface", "W/m2"}},
       .height_label = "\"height\"",
       .utc_offset_s = always_utc},
      {.name = "ERA5",
       .marks = {"valid_time", "ssrd"},
       .columns = {{kSolar, "ssrd", "J/m2"}},
       .free_clock = true,
       .utc_offset_s = always_utc},
      {.name = "NDBC",
       .marks = {"yy", "mm", "dd", "hh", "wspd", "gst"},
       .columns = {{kWind, "WSPD", "m/s"}, {kDirection, "WDIR"}, {kDirection, "WD"}},
       .missing_code = 99,
       .utc_offset_s = always_utc},
      {.name = "Green Button",
       .marks = {"energy consumption time period"},
       .columns = {{kDemand, "Delivered", "kWh"}},
       .free_clock = true},
      {.name = "Green Button",
       .marks = {"type", "date", "start time", "end time", "cost", "notes"},
       .free_clock = true},
      {.name = "Green Button",
       .marks = {"meter number", "start time", "duration", "consumption"},
       .columns = {{kDemand, "Consumption"}},
       .free_clock = true},
      {.name = "SAM wind resource",
       .marks = {"temperature", "pressure", "speed", "direction", "atm"},
       .columns = {{kWind, "Speed"}},
       .year_by_height = true},
      {.name = "CSV", .free_clock = true},
  };
}

}  // namespace

std::string_view Preamble::first_row(std::size_t cell) const {
  return !rows.empty() && cell < rows.front().size() ? rows.front()[cell] : std::string_view();
}

std::string_view Preamble::below(std::string_view label) const {
  for (std::size_t row = 0; row + 1 < rows.size(); ++row) {
    for (std::size_t cell = 0; cell < std::min(rows[row].size(), rows[row + 1].size()); ++cell) {
      if (lower_case(rows[row][cell]) == label) return rows[row + 1][cell];
    }
  }
  return {};
}

const Publisher& recognise_publisher(const Preamble& above) {
  static const std::vector<Publisher> publishers = all_publishers();
  const auto occurs = [&](std::string_view mark) { return above.has(mark); };
  return *std::ranges::find_if(publishers, [&](const Publisher& publisher) {
    // Plain files name the same four things as SAM's, but they have a column of times.
    return std::ranges::all_of(publisher.marks, occurs) &&
           !(publisher.year_by_height && (occurs("\ntime") || occurs("\ndate") || occurs("\nyear")));
  });
}

}  // namespace windtail::records
