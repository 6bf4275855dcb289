// Decides what a file is to be read as, if the user has not said.
#include <algorithm>
#include <array>

#include "core/clocks.hpp"
#include "core/require.hpp"
#include "records/curve.hpp"
#include "records/series.hpp"
#include "records/table/open.hpp"

namespace windtail {
namespace {

/// In the order of the enumeration.
constexpr std::array<std::string_view, 5> kNames{"wind", "demand", "solar", "turbine", "wind-power"};

/// The first quantity for which the file has a column, with a unit, that needs no choosing.
std::optional<Quantity> evident_quantity(const records::Table& table, const ReadOptions& options) {
  const std::vector<std::size_t> times = records::TimeColumns(table, options).columns();
  const auto has = [&](Quantity quantity) { return !records::candidates(table, quantity, times).empty(); };
  if (times.empty() && !options.step_minutes &&
      (table.publisher().is_library || (has(Quantity::kWind) && has(Quantity::kTurbine))))
    return Quantity::kTurbine;
  const auto is_weather = [](const records::KnownColumn& known) {
    return known.role == records::Role::kWind || known.role == records::Role::kSolar;
  };
  for (const Quantity quantity :
       {Quantity::kWind, Quantity::kDemand, Quantity::kSolar, Quantity::kWindPower}) {
    if (quantity == Quantity::kDemand && std::ranges::any_of(table.publisher().columns, is_weather)) continue;
    try {
      records::Log trial;
      if (records::choose(table, quantity, options, times, trial).unit != nullptr && trial.warnings.empty())
        return quantity;
    } catch (const InputError&) {
      continue;  // it is not evidently this one
    }
  }
  if (options.column && options.column->find_first_of("+*") == std::string::npos)
    std::ignore = table.require_column(*options.column);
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
  records::Log log;
  std::optional<Inspection> curve;
  std::optional<records::SeriesReader> reader;
  records::for_each_table(file, quantity, options, log, [&](records::Table& table) {
    if (curve) refuse("member", "names several files, and a curve is one");
    if (!reader && !quantity) {
      quantity = evident_quantity(table, options);
      if (quantity)
        log.explain("quantity", std::string(quantity_name(*quantity)),
                    "it is the first that the file clearly holds; --as names another");
    }
    if (quantity == Quantity::kTurbine) {
      curve = records::read_points(table, options, log);
      return;
    }
    if (!reader) reader.emplace(quantity, options, log);
    reader->read(table);
  });
  if (curve) return *curve;
  const Series series = reader.value().finish();
  if (const auto doubt = quantity == Quantity::kSolar ? doubt_about_noon(series) : std::nullopt)
    log.warn(*doubt);
  Inspection inspection = reader->describe(series);
  inspection.file = file.string();
  return inspection;
}

}  // namespace windtail
