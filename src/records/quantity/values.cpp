// Codes for missing values, the limits of the possible, and units or periods that change from row to row.
#include "records/quantity/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"

namespace windtail::records {
namespace {

constexpr double kSmallestCode = 99;

/// A run of nines, such as 999, 99.9 or 99999.
bool is_all_nines(double value) {
  if (!(value >= kSmallestCode)) return false;
  double above = 100;
  while (above < value) above *= 10;
  return std::abs(above - value - 1) < 1e-9 || std::abs(above - value - 0.1) < 1e-9 ||
         std::abs(above - value - 0.01) < 1e-9;
}

/// In m/s, W/m² or W.
Pair possible_range(const Unit& unit) {
  constexpr double kMostWatts = 1e15;
  if (unit.dimension == Dimension::kSpeed) return {0, 115};
  if (unit.dimension == Dimension::kIrradiance && !unit.per_record) return {-100, 2000};
  return {-kMostWatts, kMostWatts};
}

}  // namespace

ValueReader::ValueReader(Table& table, Choice choice, Quantity quantity)
    : table_(table),
      choice_(std::move(choice)),
      quantity_(quantity),
      measure_{choice_.unit, choice_.period_s, choice_.peak_w} {
  table.expect_numbers(choice_.columns);
  if (choice_.columns.size() == 1 && !choice_.unit_column && !choice_.period_column)
    lone_column_ = choice_.columns.front();
  const Unit* unit = choice_.unit;
  const bool power = unit == nullptr || unit->dimension == Dimension::kPower;
  least_plain_ = power ? 1 - kSmallestCode : 0;
  most_plain_ = power ? 1e6 : std::min(kSmallestCode, possible_range(*unit)[1] / unit->factor);
}

bool ValueReader::is_missing_code(double value) const {
  if (value == -9900 || value == -32768 || value == table_.publisher().missing_code) return true;
  const Unit* unit = choice_.unit;
  // A meter that exports can well show -99.
  if (value < 0) return is_all_nines(-value) && (value <= -999 || quantity_ != Quantity::kDemand);
  if (value < 999 || unit == nullptr) return false;
  const bool too_large = unit->dimension == Dimension::kSpeed ||
                         (unit->dimension == Dimension::kIrradiance && value >= 9999 && unit->factor >= 1);
  return too_large && is_all_nines(value);
}

double ValueReader::read(int length_s) {
  double sum = 0;
  for (const std::size_t column : choice_.columns) sum += without_code(table_.number(column));
  if (std::isnan(sum)) return sum;
  if (choice_.unit_column) sum *= factor_of_unit();
  check(sum);
  return choice_.period_column || (length_s > 0 && !choice_.period_s) ? sum * factor_of_period(length_s)
                                                                      : sum;
}

double ValueReader::factor_of_unit() {
  const std::string_view text = table_.cell(*choice_.unit_column);
  if (text == unit_text_ || is_missing_mark(text)) return unit_factor_;
  const Unit* unit = find_unit(text);
  if (unit == nullptr || unit->dimension != choice_.unit->dimension ||
      unit->per_record != choice_.unit->per_record) {
    table_.fail(*choice_.unit_column,
                fmt::format("{} is another kind of unit than {}; keep the rows of one with --where '{}={}'",
                            shown(text), choice_.unit->name, table_.columns()[*choice_.unit_column].name,
                            unit_text_));
  }
  unit_text_ = text;
  return unit_factor_ = unit->factor / choice_.unit->factor;
}

double ValueReader::factor_of_period(int length_s) {
  if (const auto column = choice_.period_column) {
    if (table_.cell(*column) != period_text_) {
      period_text_ = table_.cell(*column);
      period_s_ = period_in_cell(period_text_, table_.columns()[*column].name).value_or(period_s_);
    }
  } else {
    // A range across a change of the clocks seems an hour longer or shorter than it was.
    const std::int64_t longer_s = second_of_day(length_s - period_s_);
    if (period_s_ == 0 || (longer_s != kHourS && longer_s != kDayS - kHourS)) period_s_ = length_s;
  }
  if (period_s_ == 0) return 1;
  if (!measure_.period_s) measure_.period_s = period_s_;
  return static_cast<double>(*measure_.period_s) / period_s_;
}

void ValueReader::object_to(double value) {
  if (measure_.impossible || choice_.unit == nullptr) return;
  const auto [least, most] = possible_range(*choice_.unit);
  if (value * choice_.unit->factor >= least && value * choice_.unit->factor <= most) return;
  measure_.impossible = table_.error(
      choice_.columns.front(), fmt::format("{:g} {} is not possible; leave the cell empty if it is missing",
                                           value, choice_.unit->name));
}

double ValueReader::as_direction(double degrees) const {
  const bool calm = degrees == 0 && table_.publisher().zero_direction_is_calm;
  return degrees >= 0 && degrees <= 360 && !calm ? degrees : NAN;
}

void blank_lone_nines(std::vector<double>& values) {
  if (std::ranges::none_of(values, [](double value) { return value >= kSmallestCode; })) return;
  double most = 0;
  bool any = false;
  for (const double value : values) {
    if (!(value > most)) continue;
    if (is_all_nines(value)) {
      any = true;
    } else {
      most = value;
    }
  }
  if (any)
    std::ranges::replace_if(
        values, [&](double value) { return value > 3 * most && is_all_nines(value); }, NAN);
}

}  // namespace windtail::records
