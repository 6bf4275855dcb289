// Decides what a file is to be read as, if the user has not said.
#include <array>

#include "core/require.hpp"
#include "records/clock.hpp"
#include "records/columns.hpp"
#include "records/reading.hpp"

namespace windtail {
namespace {

/// In the order of the enumeration.
constexpr std::array<std::string_view, 5> kNames{"wind", "demand", "solar", "turbine", "wind-power"};

/// The first quantity for which the file has a column, with a unit, that needs no choosing.
std::optional<Quantity> evident_quantity(const records::Table& table, const ReadOptions& options) {
  const std::vector<std::size_t> times = records::Clock(table, options).columns();
  const auto has = [&](Quantity quantity) { return !records::candidates(table, quantity, times).empty(); };
  if (times.empty() && !options.step_minutes && has(Quantity::kWind) && has(Quantity::kTurbine))
    return Quantity::kTurbine;
  for (const Quantity quantity : {Quantity::kWind, Quantity::kDemand, Quantity::kSolar}) {
    if (quantity == Quantity::kDemand && !table.layout().format->columns.empty()) continue;  // weather
    try {
      if (records::choose(table, quantity, options, times).unit != nullptr) return quantity;
    } catch (const InputError&) {
      continue;  // it is not evidently this one
    }
  }
  if (options.column && options.column->find_first_of("+*") == std::string::npos)
    records::require_column(table, *options.column);
  if (options.column || options.unit)
    refuse("as", "is needed to tell what the column holds: wind, demand, solar or turbine");
  return {};
}

}  // namespace

std::string_view quantity_name(Quantity quantity) { return kNames.at(static_cast<std::size_t>(quantity)); }

Quantity parse_quantity(std::string_view name) {
  return static_cast<Quantity>(require_choice("as", name, kNames));
}

Inspection inspect(const std::filesystem::path& file, std::optional<Quantity> quantity,
                   const ReadOptions& options) {
  records::Table table(file, options.decimal);
  if (!quantity) quantity = evident_quantity(table, options);
  return quantity == Quantity::kTurbine ? records::read_points(table, options)
                                        : records::read_records(table, quantity, options).inspection;
}

}  // namespace windtail
