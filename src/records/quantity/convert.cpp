// Signs first, then registers or intervals, then nights, and last the limits of the plausible.
#include "records/quantity/convert.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/calendar.hpp"
#include "records/quantity/differences.hpp"
#include "records/quantity/nights.hpp"

namespace windtail::records {
namespace {

/// Some meters count what flows in as positive, and so all generation as negative; others the reverse. A
/// turbine at rest draws a little, so generation may have some of either sign.
void turn_sign(Series& series, Quantity quantity, Log& log) {
  if (std::ranges::none_of(series.values, [](double value) { return value < 0; })) return;
  double positive = 0;
  double negative = 0;
  for (const double value : series.values) (value > 0 ? positive : negative) += std::abs(value);
  const auto [least, most] = std::ranges::minmax(series.values);
  const bool reversed =
      quantity == Quantity::kDemand ? positive == 0 : negative > 5 * positive && -least > 3 * most;
  if (!reversed) return;
  for (double& value : series.values) value = 0 - value;  // which leaves no -0
  log.explain("sign", "reversed", "the values are negative");
  log.note(fmt::format("the values are negative, so they are taken as {} that is logged with a minus sign",
                       quantity == Quantity::kDemand ? "consumption" : "generation"));
}

void require_plausible(const Series& series, const Measure& measure, Quantity quantity) {
  constexpr double kMostMeanSpeed = 20;
  constexpr double kMostMeanIrradiance = 1100;
  const bool wind = quantity == Quantity::kWind;
  if (measure.unit->dimension != Dimension::kPower) {
    if (const double mean = mean_of(series.values); mean > (wind ? kMostMeanSpeed : kMostMeanIrradiance)) {
      throw InputError({series.file}, series.column,
                       fmt::format("a mean of {:.3g} {} is implausible, so the unit is probably not {}; give "
                                   "--unit with one of {}",
                                   mean, wind ? "m/s" : "W/m²", measure.unit->name, units_of(quantity)));
    }
  }
  if (measure.impossible) throw InputError(*measure.impossible);
}

}  // namespace

double mean_of(const std::vector<double>& values) {
  return values.empty()
             ? 0
             : std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

void refuse_unitless(const std::string& file, const std::string& column, Quantity quantity, double mean) {
  throw InputError(
      {file}, column,
      fmt::format("the file does not give its unit (the mean is {:.3g}); give --unit with one of {}", mean,
                  units_of(quantity)));
}

Series convert(Series records, const Measure& measure, const ConversionRules& rules, Log& log) {
  const Quantity quantity = rules.intervals.quantity;
  if (measure.unit == nullptr)
    refuse_unitless(records.file, records.column, quantity, mean_of(records.values));
  const Unit& unit = *measure.unit;
  if (rules.meter && !unit.per_record)
    throw InputError({records.file}, records.column,
                     fmt::format("is in {}, and --meter is for a unit of energy such as kWh", unit.name));
  records.is_power = unit.dimension == Dimension::kPower;
  const bool has_sign = records.is_power || unit.dimension == Dimension::kShareOfPeak;
  if (has_sign && quantity != Quantity::kDemand) turn_sign(records, quantity, log);

  const std::optional<RegisterKind> kind =
      unit.per_record ? find_register(records, measure, quantity, rules.meter, log) : std::nullopt;
  if (kind && (rules.rows_are_intervals ||
               (kind == RegisterKind::kDaily && rules.on_wall_clock && includes_own_interval(records)))) {
    for (std::int64_t& time : records.time_s) time += records.step_s;
  }
  Series series = kind ? power_between_readings(std::move(records), *kind, unit, quantity, log)
                       : on_equal_intervals(std::move(records), measure, rules.intervals, log);
  if (series.values.empty())
    throw InputError({series.file}, series.column, "has too few records to fill one step");
  if (quantity == Quantity::kDemand) turn_sign(series, quantity, log);
  if (quantity == Quantity::kSolar) fill_nights(series, log);
  require_plausible(series, measure, quantity);
  return series;
}

}  // namespace windtail::records
