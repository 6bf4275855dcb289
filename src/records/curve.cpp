// Reads the points, and makes a function of them.
#include "records/curve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "records/quantity/convert.hpp"
#include "records/series.hpp"
#include "records/table/labels.hpp"
#include "records/table/open.hpp"

namespace windtail {
namespace records {
namespace {

constexpr std::size_t kMostPoints = 10'000;
/// No curve in m/s goes further, and curves in other units do.
constexpr double kFastestCurve = 41;

void refuse_options_of_series(const ReadOptions& options) {
  const ReadOptions allowed{.column = options.column,
                            .unit = options.unit,
                            .decimal = options.decimal,
                            .where = options.where,
                            .sheet = options.sheet,
                            .member = options.member};
  if (options != allowed)
    throw InputError("a power curve takes only --column, --unit, --decimal, --where, --sheet and --member");
}

std::size_t speed_column(const Table& table) {
  const std::vector<std::size_t> speeds = candidates(table, Quantity::kWind, {});
  if (speeds.size() == 1) return speeds.front();
  if (speeds.empty() && table.columns().size() == 2) return 0;
  throw InputError({table.file()}, "",
                   "a power curve needs one column of wind speeds, with a heading such as \"speed (m/s)\"");
}

/// A library gives one curve, or asks which.
void require_one_turbine(Table& table) {
  const std::vector<Cells>& sample = table.layout().sample;
  const auto is_first = [&](const Cells& row) { return row.front() == sample.front().front(); };
  if (!table.publisher().is_library || std::ranges::all_of(sample, is_first)) return;
  std::vector<std::string> names;
  while (table.next() && names.size() <= kMostPoints) {
    if (names.empty() || names.back() != table.cell(0)) names.emplace_back(table.cell(0));
  }
  throw InputError(
      {table.file()}, "",
      fmt::format("holds the curves of {} turbines; choose with --column: {}", names.size(), listed(names)));
}

/// Powers for each speed. Where a curve jumps at its cut-in or cut-out, a file gives that speed twice.
class Points {
 public:
  /// Returns false if the speed has another power already, and neither is 0.
  bool add(double speed, double power) {
    const auto [known, is_new] = powers_.emplace(speed, power);
    if (is_new || known->second == power) return true;
    if (known->second != 0 && power != 0) return false;
    known->second += power;
    jumps_.push_back(speed);
    return true;
  }

  [[nodiscard]] std::size_t size() const { return powers_.size(); }

  /// A curve is 0 outside its points, so the zeros beyond a jump can go. Nothing if a jump is elsewhere.
  std::optional<std::vector<Pair>> curve() {
    const auto is_zero = [](const auto& point) { return point.second <= 0; };
    for (const double speed : jumps_) {
      const auto at = powers_.find(speed);
      if (at == powers_.end()) continue;
      if (std::all_of(std::next(at), powers_.end(), is_zero)) {
        powers_.erase(std::next(at), powers_.end());
      } else if (std::all_of(powers_.begin(), at, is_zero)) {
        powers_.erase(powers_.begin(), at);
      } else {
        return {};
      }
    }
    std::vector<Pair> points;
    for (const auto& [speed, power] : powers_) points.push_back({speed, power});
    return points;
  }

 private:
  std::map<double, double> powers_;
  std::vector<double> jumps_;
};

std::vector<Pair> read_pairs(Table& table, std::size_t speed, const Choice& power) {
  const Unit* speed_unit = table.columns()[speed].unit;
  std::vector<std::size_t> used = power.columns;
  used.push_back(speed);
  table.expect_numbers(used);
  Labels labels(table, used);
  Points points;
  std::optional<InputError> conflict;
  std::optional<InputError> first_repeat;
  while (table.next()) {
    if (!is_number(split_unit(table.cell(speed)).number)) {
      table.set_aside(speed, "a number");
      continue;
    }
    table.accept();
    labels.see(table, 0);
    Pair point{table.number(speed) * (speed_unit != nullptr ? speed_unit->factor : 1), 0};
    for (const std::size_t column : power.columns)
      point[1] += table.number(column) * (power.unit != nullptr ? power.unit->factor : 1);
    if (!(std::abs(point[1]) < 1e13))
      table.fail(power.columns.front(), "the power is missing, or not possible");
    if (point[0] < 0 || point[0] > 200) table.fail(speed, "the speed is not possible");
    if (speed_unit == nullptr && point[0] > kFastestCurve)
      table.fail(speed, "this is too fast for m/s; put the unit in the heading, as in \"speed (km/h)\"");
    const std::size_t before = points.size();
    const bool agrees = points.add(point[0], point[1]);
    if (!conflict && (!agrees || (!first_repeat && points.size() == before)))
      (agrees ? first_repeat : conflict) = table.error(speed, "this speed already has another power");
    if (points.size() > kMostPoints)
      table.fail(speed, fmt::format("a curve is limited to {} points", kMostPoints));
  }
  table.refuse_cut_record();
  std::optional<std::vector<Pair>> curve = conflict ? std::nullopt : points.curve();
  if (curve) return std::move(*curve);
  const InputError& fault = conflict ? *conflict : first_repeat.value();
  throw InputError(
      fault.origin(), fault.key(),
      fault.cause() + (labels.choices().empty() ? "" : "; choose one curve with " + labels.choices()));
}

}  // namespace

Inspection read_points(Table& table, const ReadOptions& options, Log& log) {
  constexpr double kMostTurbineW = 5e7;
  refuse_options_of_series(options);
  require_one_turbine(table);
  const std::size_t speed = speed_column(table);
  const Choice power = choose(table, Quantity::kTurbine, options, {&speed, 1}, log);
  Inspection inspection{.file = table.file(), .points = read_pairs(table, speed, power)};
  if (inspection.points.size() < 2)
    throw InputError({table.file()}, "", "a power curve needs at least two points");

  std::vector<double> powers;
  for (const Pair& point : inspection.points) powers.push_back(point[1]);
  if (power.unit == nullptr) refuse_unitless(table.file(), power.name, Quantity::kTurbine, mean_of(powers));
  SeriesInfo& info = inspection.series.emplace(summarize(powers));
  info.quantity = Quantity::kTurbine;
  info.column = table.publisher().is_library ? options.column.value_or(power.name) : power.name;
  info.file_unit = power.unit->name;
  info.unit = "W";
  if (table.columns()[speed].unit == nullptr)
    log.note("the speeds have no unit, and their range is that of m/s");
  if (info.max > kMostTurbineW)
    log.note(fmt::format("{:.4g} MW is more than any one turbine gives; check the --unit", info.max / 1e6));
  table.describe(inspection, log);
  report(log, inspection);
  return inspection;
}

}  // namespace records

MeasuredCurve read_curve(const std::filesystem::path& file, const ReadOptions& options) {
  records::Log log;
  MeasuredCurve curve;
  records::for_each_table(file, Quantity::kTurbine, options, log, [&](records::Table& table) {
    if (!curve.points.empty()) refuse("member", "names several files, and a curve is one");
    curve.points = records::read_points(table, options, log).points;
  });
  return curve;
}

}  // namespace windtail
