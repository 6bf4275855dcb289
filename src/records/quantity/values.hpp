// The numbers of the chosen columns, row by row, with codes for missing values taken out.
#pragma once

#include <cmath>

#include "records/quantity/columns.hpp"

namespace windtail::records {

/// What a column's numbers are, once all its rows have been seen.
struct Measure {
  /// Null if nothing gives it.
  const Unit* unit = nullptr;
  /// The interval over which each amount was counted, if the file states it.
  std::optional<int> period_s;
  std::optional<double> peak_w;
  /// The first value that the quantity cannot have. It is the fault to report only if the unit is right.
  std::optional<InputError> impossible;
};

class ValueReader {
 public:
  ValueReader(Table& table, Choice choice, Quantity quantity);

  [[nodiscard]] const Choice& choice() const { return choice_; }
  /// Whether read() would use the length of a row's interval.
  [[nodiscard]] bool counts_amounts() const { return choice_.unit != nullptr && choice_.unit->per_record; }

  /// In the unit and for the period of measure(), whatever this row's own are. NaN if it is missing.
  /// `length_s` is that of the row's interval, or 0 if the row does not give it.
  double read(int length_s);
  /// The same without a length, but false unless the value is one plain number that is no code.
  bool read_plain(const UsualRow& row, double& value) const {
    return lone_column_ && read_plain_number(row.cell(*lone_column_), table_.decimal(), value) &&
           is_plain(value);
  }
  [[nodiscard]] double direction_deg() { return as_direction(table_.number(choice_.direction.value_or(0))); }

  // The steps of those, for numbers that need no parsing.

  /// NaN in place of a code for a missing value.
  [[nodiscard]] double without_code(double value) const {
    return !is_plain(value) && is_missing_code(value) ? NAN : value;
  }
  /// Notes in measure() if it is the first value that the quantity cannot have.
  void check(double value) {
    if (!is_plain(value) && !std::isnan(value)) object_to(value);
  }
  /// NaN if it is none.
  [[nodiscard]] double as_direction(double degrees) const;

  [[nodiscard]] const Measure& measure() const { return measure_; }

 private:
  [[nodiscard]] bool is_plain(double value) const { return value >= least_plain_ && value < most_plain_; }
  [[nodiscard]] bool is_missing_code(double value) const;
  double factor_of_unit();
  double factor_of_period(int length_s);
  void object_to(double value);

  Table& table_;
  Choice choice_;
  Quantity quantity_;
  Measure measure_;
  /// If the value is that of one cell, with no unit or period beside it.
  std::optional<std::size_t> lone_column_;
  /// Between these a number is neither a code nor impossible.
  double least_plain_ = 0;
  double most_plain_ = 0;
  /// The last cells of the columns of units and periods, and what they came to.
  std::string unit_text_;
  double unit_factor_ = 1;
  std::string period_text_;
  int period_s_ = 0;
};

/// A large run of nines, such as 9999, is a code if no other value comes near it.
void blank_lone_nines(std::vector<double>& values);

}  // namespace windtail::records
