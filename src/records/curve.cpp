// Reads a turbine's power curve: a table with speeds where others have times.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "records/reading.hpp"
#include "records/values.hpp"

namespace windtail {
namespace records {
namespace {

constexpr std::size_t kMostPoints = 10'000;
/// No curve in m/s goes further, and curves in other units do.
constexpr double kFastestCurve = 41;

std::size_t speed_column(const Table& table) {
  const std::vector<std::size_t> speeds = candidates(table, Quantity::kWind, {});
  if (speeds.size() == 1) return speeds.front();
  if (speeds.empty() && table.columns().size() == 2) return 0;
  throw InputError({table.file()}, "",
                   "a power curve needs one column of wind speeds, with a heading such as \"speed (m/s)\"");
}

}  // namespace

Inspection read_points(Table& table, const ReadOptions& options) {
  if (options.time_column || options.date_order || options.stamps || options.step_minutes ||
      options.shift_h != 0 || options.height_m || options.peak_w || options.days != DayChoice{}) {
    throw InputError("a power curve takes only --column, --unit and --decimal");
  }
  const std::size_t speed = speed_column(table);
  const Choice power = choose(table, Quantity::kTurbine, options, {&speed, 1});
  table.expect_numbers(std::array{speed, power.columns.front()});
  const Unit* speed_unit = table.columns()[speed].unit;

  Inspection inspection{.notes = power.notes};
  std::vector<Pair>& points = inspection.points;
  while (table.next()) {
    if (marks_of(table.cell(speed)) == Marks::kNotNumber) {
      table.set_aside(speed, "a number");
      continue;
    }
    table.accept();
    Pair point{table.number(speed) * (speed_unit != nullptr ? speed_unit->factor : 1), 0};
    for (const std::size_t column : power.columns)
      point[1] += table.number(column) * (power.unit != nullptr ? power.unit->factor : 1);
    if (!(std::abs(point[1]) < 1e13))
      table.fail(power.columns.front(), "the power is missing, or not possible");
    if (point[0] < 0 || point[0] > 200) table.fail(speed, "the speed is not possible");
    if (speed_unit == nullptr && point[0] > kFastestCurve)
      table.fail(speed, "this is too fast for m/s; put the unit in the heading, as in \"speed (km/h)\"");
    const auto same_speed = std::ranges::find(points, point[0], [](const Pair& each) { return each[0]; });
    if (same_speed != points.end() && *same_speed != point)
      table.fail(speed, "this speed already has another power");
    if (same_speed == points.end()) points.push_back(point);
    if (points.size() > kMostPoints)
      table.fail(speed, fmt::format("a curve is limited to {} points", kMostPoints));
  }
  if (points.size() < 2) throw InputError({table.file()}, "", "a power curve needs at least two points");
  std::ranges::sort(points);

  std::vector<double> powers;
  for (const Pair& point : points) powers.push_back(point[1]);
  if (power.unit == nullptr) refuse_unitless(table, power, Quantity::kTurbine, mean_of_present(powers));
  SeriesInfo& info = inspection.series.emplace(summarize(powers));
  info.quantity = Quantity::kTurbine;
  info.column = power.name;
  info.file_unit = power.unit->name;
  info.unit = "W";
  if (speed_unit == nullptr)
    inspection.notes.emplace_back("the speeds have no unit, and their range is that of m/s");
  table.describe(inspection);
  return inspection;
}

}  // namespace records

MeasuredCurve read_curve(const std::filesystem::path& file, const ReadOptions& options) {
  records::Table table(file, options.decimal);
  return {records::read_points(table, options).points};
}

}  // namespace windtail
