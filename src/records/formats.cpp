// To teach the reader a format, add it to this list.
#include "records/formats.hpp"

#include <algorithm>

namespace windtail::records {
namespace {

using enum Role;

std::vector<Format> all_formats() {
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
       .zero_direction_is_calm = true},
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
       .time_column = "MESS_DATUM_WOZ"},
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
                    "Wind speed"}},
      {.name = "TMY3",
       .marks = {"etr (w/m^2)", "ghi source"},
       .columns = {{kWind, "Wspd", "m/s", 10}, {kDirection, "Wdir"}, {kSolar, "GHI", "W/m2"}},
       .stamps_end = Ends::kAlways},
      {.name = "NSRDB",
       .marks = {"source", "location id", "time zone"},
       .columns = {{kWind, "Wind Speed", "m/s", 2},
                   {kDirection, "Wind Direction"},
                   {kSolar, "GHI", "W/m2"},
                   {kSolar, "DNI", "W/m2"},
                   {kSolar, "DHI", "W/m2"},
                   {kSolar, "Clearsky GHI", "W/m2"}}},
      {.name = "PVGIS", .marks = {"ws10m", "h_sun"}, .columns = pvgis, .peak_kw_label = "(kwp)"},
      {.name = "PVGIS", .marks = {"ws10m", "g(h)"}, .columns = pvgis},
      {.name = "NASA POWER", .marks = {"-begin header-"}, .columns = nasa},
      {.name = "NASA POWER", .marks = {"year", "mo", "dy", "ws10m"}, .columns = nasa},
      {.name = "Open-Meteo",
       .marks = {"utc_offset_seconds"},
       .columns = {{kWind, "wind_speed_10m"},
                   {kWind, "windspeed_10m"},
                   {kSolar, "global_tilted_irradiance"},
                   {kSolar, "shortwave_radiation"}},
       .stamps_end = Ends::kForSolar},
      {.name = "Renewables.ninja",
       .marks = {"renewables.ninja", "solar pv"},
       .columns = {{kSolar, "electricity", "kW"}, {kSolar, "irradiance_direct+irradiance_diffuse", "kW/m2"}},
       .peak_kw_label = "\"capacity\""},
      {.name = "Renewables.ninja",
       .marks = {"renewables.ninja"},
       .columns = {{kWind, "wind_speed", "m/s"},
                   {kSolar, "swgdn", "W/m2"},
                   {kSolar, "irradiance_surface", "W/m2"},
                   {kSolar, "radiation_surface", "W/m2"}},
       .height_label = "\"height\""},
      {.name = "SAM wind resource",
       .marks = {"temperature", "pressure", "speed", "direction", "atm"},
       .columns = {{kWind, "Speed"}},
       .year_by_height = true},
      {.name = "CSV"},
  };
}

}  // namespace

const Format& recognise_format(const std::string& preamble) {
  static const std::vector<Format> formats = all_formats();
  const auto occurs = [&](std::string_view mark) { return preamble.find(mark) != std::string::npos; };
  return *std::ranges::find_if(formats, [&](const Format& format) {
    // Plain files name the same four things, but they have a column of times.
    return std::ranges::all_of(format.marks, occurs) &&
           !(format.year_by_height && (occurs("\ntime") || occurs("\ndate") || occurs("\nyear")));
  });
}

}  // namespace windtail::records
