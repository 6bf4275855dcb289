// Declares the reader's flags.
#include "cli/reading.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {

using Text = const std::string&;

std::vector<Argument> file_flags(ReadOptions& options, std::optional<Quantity> quantity, Text prefix) {
  std::vector<Argument> flags{
      {prefix + "column", "NAME", "The column, by name or number; a+b adds two up, and * all",
       [&options](Text text) { options.column = text; }},
      {prefix + "unit", "U", "Its unit, such as m/s, knots, kW, kWh (per record) or W/m2",
       [&options](Text text) { options.unit = text; }},
      {prefix + "time-column", "NAME", "The column of dates, if there are several",
       [&options](Text text) { options.time_column = text; }},
      {prefix + "date-order", "dmy|mdy", "Whether the day or the month comes first",
       [&options](Text text) {
         options.date_order = static_cast<DateOrder>(parse_word(text, {"dmy", "mdy"}));
       }},
      {prefix + "decimal", "point|comma", "The decimal mark",
       [&options](Text text) {
         options.decimal = static_cast<DecimalMark>(parse_word(text, {"point", "comma"}));
       }},
      {prefix + "stamps", "start|end", "Which end of its interval a time names",
       [&options](Text text) {
         options.stamps = static_cast<Stamps>(parse_word(text, {"start", "end"}));
       }},
      {prefix + "step-minutes", "M", "The spacing of records that have no times",
       [&options](Text text) { options.step_minutes = parse_number(text); }},
      {prefix + "time-zone", "NAME",
       "The zone of stamps that do not give theirs, such as Europe/Amsterdam or UTC+1",
       [&options](Text text) { options.time_zone = text; }},
      {prefix + "shift-h", "H", "Add this to every time, and take the stamps as they are written",
       [&options](Text text) { options.shift_h = parse_number(text); }},
      {.name = prefix + "where",
       .value = "COLUMN=PATTERN",
       .help = "Only the rows that match; * is any text. May be repeated",
       .take = [&options](Text text) { options.where.push_back(text); },
       .repeats = true},
      {prefix + "sheet", "NAME", "A workbook's sheet, by name or number",
       [&options](Text text) { options.sheet = text; }},
      {prefix + "member", "PATTERN", "The files to read in a zip archive; * is any text",
       [&options](Text text) { options.member = text; }}};
  if (quantity != Quantity::kWind) {
    flags.push_back({prefix + "meter", "interval|register",
                     "Whether energy is that of each interval, or adds up", [&options](Text text) {
                       options.meter = static_cast<Meter>(parse_word(text, {"interval", "register"}));
                     }});
  }
  if (quantity.value_or(Quantity::kWind) == Quantity::kWind) {
    flags.push_back({prefix + "height-m", "H", "The height at which the wind was measured",
                     [&options](Text text) { options.height_m = parse_number(text); }});
    flags.push_back({prefix + "hub-height-m", "H",
                     "Of speeds at several heights, read the one nearest to this",
                     [&options](Text text) { options.hub_height_m = parse_number(text); }});
  }
  if (quantity.value_or(Quantity::kSolar) == Quantity::kSolar) {
    flags.push_back({prefix + "peak-kw", "P", "The peak power of the panels whose output was measured",
                     [&options](Text text) { options.peak_w = 1000 * parse_number(text); }});
  }
  return flags;
}

std::vector<Argument> day_flags(ReadOptions& options) {
  const auto take_months = [&options](Text text) {
    for (Text month : split_outside_brackets(text, ','))
      options.days.months.push_back(static_cast<int>(std::min<std::uint64_t>(parse_count(month), 1000)));
  };
  return {{"--from", "DATE", "The first day to use, as YYYY-MM-DD",
           [&options](Text text) { options.days.from = text; }},
          {"--to", "DATE", "The last day to use", [&options](Text text) { options.days.to = text; }},
          {"--months", "A,B", "The months to use, such as 12,1,2", take_months}};
}

}  // namespace windtail::cli
