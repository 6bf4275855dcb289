// Finds the figures that are columns, and lines up those of different rows.
#include "sheet/flat.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace windtail::sheet {
namespace {

/// Visits the figures that are columns, also those of the groups within.
void for_columns(const Group& figures, const std::function<void(const Figure&)>& visit) {
  for (const Figure& figure : figures) {
    if (figure.column) visit(figure);
    if (const auto* inner = figure.value.as<Group>()) for_columns(*inner, visit);
  }
}

void add_headings(std::vector<std::string>& headings, const Figure& figure) {
  headings.push_back(figure.column.value());
  if (figure.value.as<Estimate>() == nullptr) return;
  for (const char* ending : {"_std_error", "_low", "_high"}) headings.push_back(*figure.column + ending);
}

void add_cells(List& cells, const Value& value) {
  if (const auto* estimate = value.as<Estimate>()) {
    cells.insert(cells.end(), {estimate->value, estimate->std_error, estimate->low, estimate->high});
  } else if (const auto* typed = value.as<Typed>()) {
    const std::optional<double> number = to_number<double>(typed->text);
    cells.push_back(number ? Value(*number) : Value(typed->text));
  } else {
    cells.push_back(value);
  }
}

/// The figure that belongs under a heading, which is usually at the same place; or null.
const Figure* find_column(const std::vector<const Figure*>& figures, const Figure& heading,
                          std::size_t place) {
  const auto fits = [&](const Figure* figure) { return figure->column == heading.column; };
  if (place < figures.size() && fits(figures[place])) return figures[place];
  const auto found = std::ranges::find_if(figures, fits);
  return found != figures.end() ? *found : nullptr;
}

/// Rows may differ in their figures, as those of different methods do. What one lacks is left empty.
std::vector<const Figure*> columns_of(const std::vector<const Group*>& rows) {
  std::vector<const Figure*> columns;
  for (const Group* row : rows) {
    std::size_t place = 0;
    for_columns(*row, [&](const Figure& figure) {
      if (row == rows.front() || find_column(columns, figure, place++) == nullptr) columns.push_back(&figure);
    });
  }
  return columns;
}

std::vector<const Group*> rows_of(const Group& figures) {
  const auto table = std::ranges::find_if(
      figures, [](const Figure& figure) { return figure.column && figure.value.as<List>() != nullptr; });
  if (table == figures.end()) return {&figures};
  std::vector<const Group*> rows;
  for (const Value& row : std::get<List>(table->value.content)) rows.push_back(&std::get<Group>(row.content));
  return rows;
}

}  // namespace

FlatTable flatten(const Group& figures) {
  const std::vector<const Group*> rows = rows_of(figures);
  const std::vector<const Figure*> columns = columns_of(rows);
  FlatTable table;
  for (const Figure* column : columns) add_headings(table.headings, *column);
  std::vector<const Figure*> own;
  for (const Group* row : rows) {
    own.clear();
    for_columns(*row, [&](const Figure& figure) { own.push_back(&figure); });
    List& cells = table.rows.emplace_back();
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (const Figure* found = find_column(own, *columns[i], i)) {
        add_cells(cells, found->value);
      } else {
        cells.resize(cells.size() + (columns[i]->value.as<Estimate>() != nullptr ? 4 : 1));
      }
    }
  }
  return table;
}

}  // namespace windtail::sheet
