// From the numbers of a column to plausible values in m/s, W or W/m².
#pragma once

#include "records/columns.hpp"

namespace windtail::records {

/// Reads a choice's value row by row, in the file's unit.
class ValueReader {
 public:
  ValueReader(Table& table, const Choice& choice, Quantity quantity);

  /// NaN if it is missing. The first impossible value is remembered for convert().
  double read();
  [[nodiscard]] double direction_deg();

  /// Applies the unit, and refuses values that the quantity cannot have. The series must be in order of time.
  void convert(Series& series) const;

 private:
  [[nodiscard]] bool is_missing_code(double value) const;
  void check_plausible(const Series& series) const;

  Table& table_;
  const Choice& choice_;
  Quantity quantity_;
  std::optional<InputError> impossible_;
};

/// Refuses a column without a unit, with its mean as a hint.
[[noreturn]] void refuse_unitless(const Table& table, const Choice& choice, Quantity quantity, double mean);

double mean_of_present(const std::vector<double>& values);

}  // namespace windtail::records
