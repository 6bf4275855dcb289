// docs/records.md explains each at length.
#include "scenario/reader_keys.hpp"

namespace windtail::scenario {

Keys reader_keys(ReadOptions& options) {
  const auto name_or_number = [](std::optional<std::string>* member) {
    return [=](const EntryReader& given) { *member = given.name(); };
  };
  return {
      option("column", "NAME", &options.column, "Column: by name or number; a+b adds two up, and * all")
          .reading(name_or_number(&options.column)),
      option("unit", "U", &options.unit, "Unit: such as m/s, knots, kW, kWh (per record) or W/m2"),
      option("time_column", "NAME", &options.time_column, "Column of dates: for a file with several"),
      choice("date_order", &options.date_order, "dmy|mdy",
             "Order of a date: whether the day or the month comes first"),
      choice("decimal", &options.decimal, "point|comma", "Decimal mark"),
      choice("stamps", &options.stamps, "start|end", "Stamps: which end of its interval a time names"),
      option("step_minutes", "M", &options.step_minutes, "Step: the spacing of records that have no times"),
      option("time_zone", "NAME", &options.time_zone,
             "Time zone: of stamps that do not give theirs, such as Europe/Amsterdam or UTC+1"),
      option("shift_h", "H", &options.shift_h,
             "Shift: add this to every time, and take the stamps as they are written"),
      option("where", "COLUMN=PATTERN", &options.where,
             "Rows: only those that match; * is any text. May be repeated")
          .reading([&](const EntryReader& given) { options.where = given.conditions(); })
          .parsing([&](const std::string& text) { options.where.push_back(text); })
          .repeated(),
      option("sheet", "NAME", &options.sheet, "Sheet: of a workbook, by name or number")
          .reading(name_or_number(&options.sheet)),
      option("member", "PATTERN", &options.member,
             "Member: the files to read in a zip archive; * is any text"),
      choice("meter", &options.meter, "interval|register",
             "Meter: whether energy is that of each interval, or adds up"),
      option("height_m", "H", &options.height_m, "Height of the wind's measurement"),
      option("hub_height_m", "H", &options.hub_height_m,
             "Hub height: of speeds at several heights, read the one nearest to it"),
      option("peak_w", "P", &options.peak_w, "Peak power of the measured panels")};
}

Keys day_keys(DayChoice& days) {
  const auto read_months = [&](const EntryReader& given) {
    days.months = given.as<std::vector<int>>();
    if (days.months.empty()) given.fail("needs at least one month");
  };
  return {option("from", "DATE", &days.from, "First day: as YYYY-MM-DD"),
          option("to", "DATE", &days.to, "Last day"),
          option("months", "A,B", &days.months, "Months: those to use, such as 12,1,2").reading(read_months)};
}

}  // namespace windtail::scenario
