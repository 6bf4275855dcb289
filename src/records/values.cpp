// Codes for missing values, amounts per record, meter readings, and the limits of the plausible.
#include "records/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace windtail::records {
namespace {

constexpr double kMostSpeed = 115;
constexpr double kMostMeanSpeed = 20;
constexpr double kMostIrradiance = 2000;

/// A run of nines, such as 999, 99.9 or 99999.
bool is_all_nines(double value) {
  if (value < 99) return false;
  const double above = std::pow(10, std::ceil(std::log10(value)));
  return std::abs(above - value - 1) < 1e-9 || std::abs(above - value - 0.1) < 1e-9 ||
         std::abs(above - value - 0.01) < 1e-9;
}

/// A large run of nines is a code if no other value comes near it.
void drop_lone_nines(Series& series) {
  double most = 0;
  for (const double value : series.values) {
    if (value > most && !is_all_nines(value)) most = value;
  }
  for (double& value : series.values) {
    if (value > 3 * most && is_all_nines(value)) value = NAN;
  }
}

/// A meter's register only ever rises.
bool is_register(const std::vector<double>& values) {
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    rises += values[i] > values[i - 1] ? 1U : 0U;
    falls += values[i] < values[i - 1] ? 1U : 0U;
  }
  return rises >= 24 && 200 * falls < rises;
}

void take_differences(Series& series) {
  for (std::size_t i = 0; i < series.values.size(); ++i) {
    const bool has_next =
        i + 1 < series.values.size() && 2 * (series.time_s[i + 1] - series.time_s[i]) < 3 * series.step_s;
    series.values[i] =
        has_next && series.values[i + 1] >= series.values[i] ? series.values[i + 1] - series.values[i] : NAN;
  }
  series.notes.emplace_back(
      "the values only rise, so they are taken as meter readings, and their differences are used");
}

}  // namespace

double mean_of_present(const std::vector<double>& values) {
  double sum = 0;
  double count = 0;
  for (const double value : values) {
    if (!std::isnan(value)) sum += value, ++count;
  }
  return count > 0 ? sum / count : 0;
}

void refuse_unitless(const Table& table, const Choice& choice, Quantity quantity, double mean) {
  throw InputError(
      {table.file()}, choice.name,
      fmt::format("the file does not give its unit (the mean is {:.3g}); give --unit with one of {}", mean,
                  units_of(quantity)));
}

ValueReader::ValueReader(Table& table, const Choice& choice, Quantity quantity)
    : table_(table), choice_(choice), quantity_(quantity) {
  table.expect_numbers(choice.columns);
}

bool ValueReader::is_missing_code(double value) const {
  if (value == -9900 || value == -32768) return true;
  if (value < 0) return is_all_nines(-value) && (value <= -999 || quantity_ != Quantity::kDemand);
  if (value < 999 || choice_.unit == nullptr || !is_all_nines(value)) return false;
  return choice_.unit->dimension == Dimension::kSpeed ||
         (choice_.unit->dimension == Dimension::kIrradiance && value >= 9999 && choice_.unit->factor >= 1);
}

double ValueReader::read() {
  double sum = 0;
  for (const std::size_t column : choice_.columns) {
    const double value = table_.number(column);
    sum += is_missing_code(value) ? NAN : value;
  }
  if (impossible_ || choice_.unit == nullptr) return sum;
  const Unit& unit = *choice_.unit;
  const double value = sum * unit.factor;
  const bool bad_speed = unit.dimension == Dimension::kSpeed && (value < 0 || value > kMostSpeed);
  const bool bad_light = unit.dimension == Dimension::kIrradiance && !unit.per_record &&
                         (value < -100 || value > kMostIrradiance);
  if (bad_speed || bad_light || std::abs(value) > 1e15) {
    impossible_ = table_.error(
        choice_.columns.front(),
        fmt::format("{:g} {} is not possible; leave the cell empty if it is missing", sum, unit.name));
  }
  return sum;
}

double ValueReader::direction_deg() {
  const double degrees = table_.number(choice_.direction.value_or(0));
  const bool calm = degrees == 0 && table_.layout().format->zero_direction_is_calm;
  return degrees >= 0 && degrees <= 360 && !calm ? degrees : NAN;
}

void ValueReader::check_plausible(const Series& series) const {
  const double mean = mean_of_present(series.values);
  const bool wind = quantity_ == Quantity::kWind;
  const bool sunlight = quantity_ == Quantity::kSolar && choice_.unit->dimension != Dimension::kPower;
  if ((wind && mean > kMostMeanSpeed) || (sunlight && mean > 1100)) {
    throw InputError(
        {series.file}, series.column,
        fmt::format(
            "a mean of {:.3g} {} is implausible, so the unit is probably not {}; give --unit with one of {}",
            mean, wind ? "m/s" : "W/m²", choice_.unit->name, units_of(quantity_)));
  }
  if (impossible_) throw InputError(*impossible_);
}

void ValueReader::convert(Series& series) const {
  drop_lone_nines(series);
  if (choice_.unit == nullptr) refuse_unitless(table_, choice_, quantity_, mean_of_present(series.values));
  const Unit& unit = *choice_.unit;
  if (unit.per_record && is_register(series.values)) take_differences(series);
  const double factor = unit.factor * (unit.per_record ? 3600 / static_cast<double>(series.step_s) : 1);
  for (double& value : series.values) value *= factor;
  check_plausible(series);

  series.height_m = choice_.height_m;
  series.is_power = unit.dimension == Dimension::kPower;
  if (quantity_ != Quantity::kSolar || unit.dimension != Dimension::kPower) return;
  series.peak = choice_.peak_w.value_or(0);
  if (choice_.peak_w) return;
  for (const double value : series.values) series.peak = std::fmax(series.peak, value);
  series.notes.push_back(fmt::format(
      "the panels' peak power is taken as the highest output, {:.4g} W; --peak-kw gives the true one",
      series.peak));
}

}  // namespace windtail::records
