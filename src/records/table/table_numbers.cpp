// A Table's cells as numbers. One decimal mark holds for the whole table, and the first cell that shows it
// decides.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "records/table/table.hpp"

namespace windtail::records {

void Table::expect_numbers(std::span<const std::size_t> columns) {
  constexpr int kClearLead = 200;
  int votes = 0;
  const auto vote = [&](std::string_view cell) {
    const Marks marks = marks_of(cell);
    votes += static_cast<int>(marks == Marks::kPoint) - static_cast<int>(marks == Marks::kComma);
  };
  for (auto row = layout_.sample.begin(); std::abs(votes) < kClearLead && row != layout_.sample.end();
       ++row) {
    for (const std::size_t column : columns)
      vote(column < row->size() ? split_unit((*row)[column]).number : "");
  }
  for (auto row = layout_.sample.begin(); votes == 0 && row != layout_.sample.end(); ++row)
    std::ranges::for_each(*row, vote);
  if (decimal_ == 0 && votes != 0) decimal_ = votes > 0 ? '.' : ',';
}

void Table::settle_decimal(std::size_t column, std::string_view text) {
  const Marks marks = marks_of(text);
  // Where commas part the cells, a bare point can only be a decimal one.
  if (marks == Marks::kEither && (layout_.separator != ',' || text.find(',') != std::string_view::npos)) {
    fail(column, fmt::format("{} may be {:g} or {:g}; give --decimal point or --decimal comma", shown(text),
                             read_number(text, '.').value_or(0), read_number(text, ',').value_or(0)));
  }
  if (marks != Marks::kNone && marks != Marks::kNotNumber) decimal_ = marks == Marks::kComma ? ',' : '.';
}

double Table::any_number(std::size_t column) {
  if (double whole = 0; read_plain_number(cell(column), '\0', whole)) return whole;
  if (is_missing_mark(cell(column))) return NAN;
  const auto [text, unit] = split_unit(cell(column));
  const Unit* own = columns()[column].unit;
  if (unit != nullptr &&
      (own == nullptr || own->dimension != unit->dimension || own->per_record != unit->per_record))
    fail(column, shown(cell(column)) + " is not in the unit of the other rows");
  if (decimal_ == 0) settle_decimal(column, text);
  if (const std::optional<double> value = read_number(text, decimal_ == 0 ? '.' : decimal_))
    return unit == nullptr || unit == own ? *value : *value * unit->factor / own->factor;
  if (!is_number(text)) fail(column, shown(text) + " is not a number");
  fail(column, fmt::format("{} does not have the decimal {} of the other numbers", shown(text),
                           decimal_ == '.' ? "point" : "comma"));
}

}  // namespace windtail::records
