// The fourth stage starts here: which columns hold a quantity, and in what unit.
#pragma once

#include "records/table/table.hpp"

namespace windtail::records {

struct Choice {
  /// Their values are added up.
  std::vector<std::size_t> columns;
  std::string name;
  /// Null if neither the file nor the options give it.
  const Unit* unit = nullptr;
  /// A column that gives each row's unit, where the options give none.
  std::optional<std::size_t> unit_column;
  /// For an amount such as kWh, the interval over which it was counted: from the heading, or in a column.
  std::optional<int> period_s;
  std::optional<std::size_t> period_column;
  std::optional<std::size_t> direction;
  std::optional<double> height_m;
  std::optional<double> peak_w;
};

/// The columns that the options name, else the publisher's usual one, else the only one that fits.
/// `taken` are those that tell the time, or a curve's speed.
Choice choose(const Table& table, Quantity quantity, const ReadOptions& options,
              std::span<const std::size_t> taken, Log& log);

/// The columns whose headings speak most clearly of the quantity.
std::vector<std::size_t> candidates(const Table& table, Quantity quantity,
                                    std::span<const std::size_t> taken);

}  // namespace windtail::records
