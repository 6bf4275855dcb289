// Reads the wind from KNMI's hourly files.
#include <date/date.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <sstream>

#include "core/require.hpp"
#include "input/text_file.hpp"
#include "windtail/error.hpp"
#include "windtail/records.hpp"

namespace windtail {
namespace {

std::vector<std::string> split(const std::string& line) {
  std::vector<std::string> cells(1);
  for (const char c : line) {
    if (c == ',' || c == '\t') {
      cells.emplace_back();
    } else if (c != ' ' && c != '#' && c != '\r') {
      cells.back() += c;
    }
  }
  return cells;
}

std::optional<std::int64_t> start_of_day(const std::string& text, const char* format) {
  std::istringstream stream(text);
  date::sys_days day;
  if (!(stream >> date::parse(format, day))) return {};
  return date::sys_seconds(day).time_since_epoch().count();
}

std::int64_t day_option(const char* key, const std::string& text) {
  const auto day = start_of_day(text, "%F");
  if (!day) refuse(key, "needs a date such as 2013-12-31, not " + text);
  return *day;
}

}  // namespace

Series read_wind(const std::filesystem::path& file, const ReadOptions& options) {
  const std::int64_t first_day = day_option("from", options.from.value_or("1000-01-01"));
  const std::int64_t last_day = day_option("to", options.to.value_or("9999-01-01"));
  Series series{.step_s = 3600, .file = file.string(), .column = options.column.value_or("FH")};
  std::istringstream lines(input::read_text(file));
  std::vector<std::string> names;
  Origin origin{series.file};
  for (std::string line; std::getline(lines, line);) {
    ++origin.line;
    const std::vector<std::string> cells = split(line);
    if (cells.size() > 2 && cells[1] == "YYYYMMDD") names = cells;
    if (names.empty() || cells.size() == 1 || cells == names) continue;
    const auto number = [&](const std::string& name) {
      const auto column = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
      if (column >= std::min(names.size(), cells.size())) throw InputError(origin, name, "no such column");
      const std::string& cell = cells[column];
      double value = NAN;
      if (std::from_chars(cell.data(), cell.data() + cell.size(), value).ptr != cell.data() + cell.size()) {
        throw InputError(origin, name, cell + " is not a number");
      }
      return value;
    };
    const auto day = start_of_day(cells[1], "%Y%m%d");
    if (!day || std::isnan(number("HH"))) throw InputError(origin, "", "the date or the hour is not valid");
    if (*day < first_day || *day > last_day || std::isnan(number(series.column))) continue;
    series.time_s.push_back(*day + 3600 * (std::llround(number("HH")) - 1));
    series.values.push_back(number(series.column) / 10);
    series.direction_deg.push_back(number("DD") > 0 && number("DD") <= 360 ? number("DD") : NAN);
  }
  if (names.empty()) throw InputError({series.file}, "", "is not a file of KNMI's hourly records");
  return series;
}

}  // namespace windtail
