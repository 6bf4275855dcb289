// A unit may stand in a heading, be the publisher's habit, or lie in another column or above the table.
#include "records/quantity/column_unit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

/// The first column after the values that passes the test, or else the last before them.
std::optional<std::size_t> find_beside(const Table& table, std::size_t values,
                                       const std::function<bool(std::size_t)>& fits) {
  for (std::size_t i = values + 1; i < table.columns().size(); ++i) {
    if (fits(i)) return i;
  }
  for (std::size_t i = values; i-- > 0;) {
    if (fits(i)) return i;
  }
  return {};
}

constexpr std::string_view kUnitWords = " unit units uom eenheid einheit unite ";

/// By its heading or its cells. A column with nothing but W is more likely one of directions.
bool holds_units(const Table& table, std::size_t column) {
  const auto is_unit = [](std::string_view cell) { return find_unit(cell) != nullptr; };
  const auto has_longer_unit = [&](const Cells& row) {
    return column < row.size() && row[column].size() > 1 && is_unit(row[column]);
  };
  return has_word(table.columns()[column].name, kUnitWords) ||
         (table.mostly(column, is_unit) && std::ranges::any_of(table.layout().sample, has_longer_unit));
}

/// In the first record that has one.
const Unit* unit_in_column(const Table& table, std::size_t column) {
  for (const Cells& row : table.layout().sample) {
    if (const Unit* unit = column < row.size() ? find_unit(row[column]) : nullptr) return unit;
  }
  return nullptr;
}

/// A line such as "Unit: kWh" or "UOM,kWh".
const Unit* unit_in_preamble(const Table& table) {
  for (const std::vector<std::string>& row : table.layout().preamble.rows) {
    const std::string line = row.front() + (row.size() > 1 ? ":" + row[1] : "");
    const std::vector<std::string> sides = split_outside_brackets(line, ':');
    const auto value =
        std::find_if(sides.begin() + 1, sides.end(), [](const std::string& side) { return !side.empty(); });
    const bool is_headings = row.size() > 1 && std::ranges::count(table.columns(), row[1], &Column::name) > 0;
    if (value == sides.end() || is_headings || !has_word(sides.front(), kUnitWords)) continue;
    if (const Unit* unit = find_unit(*value)) return unit;
  }
  for (const char* label : {"unit", "unite"}) {
    if (const Unit* unit = find_unit(table.layout().preamble.below(label))) return unit;
  }
  return nullptr;
}

/// Returns where the file gives the unit.
std::string find_file_unit(const Table& table, Quantity quantity, Choice& choice) {
  const std::size_t first = choice.columns.front();
  for (const std::size_t column : choice.columns) {
    if (table.columns()[column].unit != table.columns()[first].unit)
      throw InputError({table.file()}, choice.name, "columns that are added up must have one unit");
  }
  choice.unit = table.columns()[first].unit;
  if (choice.unit != nullptr) return fmt::format("it is in {}", table.columns()[first].unit_source);
  if (const KnownColumn* known = table.known_as(first)) choice.unit = find_unit(known->unit);
  if (choice.unit != nullptr) return fmt::format("the usual one in this format, {}", table.publisher().name);
  choice.unit_column = find_beside(table, first, [&](std::size_t i) {
    const Unit* unit = holds_units(table, i) ? unit_in_column(table, i) : nullptr;
    return unit != nullptr && suits(*unit, quantity);
  });
  if (choice.unit_column) choice.unit = unit_in_column(table, *choice.unit_column);
  if (choice.unit != nullptr) return "it is in the column " + table.columns()[*choice.unit_column].name;
  for (const Condition& condition : table.conditions()) {
    const std::vector<Cells>& rows = table.layout().sample;
    const Unit* unit = rows.empty() || condition.column >= rows.front().size()
                           ? nullptr
                           : unit_in_heading(rows.front()[condition.column]);
    if (unit == nullptr || !suits(*unit, quantity)) continue;
    choice.unit = unit;
    return "it is in the label of these rows";
  }
  if (const Unit* unit = unit_in_preamble(table); unit != nullptr && suits(*unit, quantity))
    choice.unit = unit;
  return "it is in a line above the table";
}

}  // namespace

void settle_unit(const Table& table, Quantity quantity, const ReadOptions& options, Choice& choice,
                 Log& log) {
  const std::string source = find_file_unit(table, quantity, choice);
  if (options.unit) {
    const Unit* given = find_unit(*options.unit);
    if (given == nullptr || !suits(*given, quantity)) {
      refuse("unit", fmt::format("{} is no unit of {}; the choices are {}", shown(*options.unit),
                                 quantity_name(quantity), units_of(quantity)));
    }
    if (choice.unit != nullptr && choice.unit != given) {
      log.note(
          fmt::format("the unit is taken as {}, though the file has {}", given->name, choice.unit->name));
      choice.unit_column.reset();
    }
    choice.unit = given;
  }
  if (choice.unit == nullptr) return;
  if (!suits(*choice.unit, quantity)) {
    throw InputError({table.file()}, choice.name,
                     fmt::format("is in {}, which is no unit of {}; choose another --column",
                                 choice.unit->name, quantity_name(quantity)));
  }
  log.explain("unit", choice.unit->name, options.unit ? "given by --unit" : source);
}

void settle_period(const Table& table, const ReadOptions& options, Choice& choice) {
  if (choice.unit == nullptr || !choice.unit->per_record) return;
  choice.period_s = period_in(options.unit.value_or(""));
  if (!choice.period_s) choice.period_s = period_in(table.columns()[choice.columns.front()].name);
  if (choice.period_s) return;
  choice.period_column = find_beside(table, choice.columns.front(), [&](std::size_t i) {
    const std::string& name = table.columns()[i].name;
    const auto has_period = [&](const Cells& row) { return i < row.size() && period_in_cell(row[i], name); };
    // A column of times may be called "Interval" too, but its cells differ from row to row.
    const std::vector<Cells>& rows = table.layout().sample;
    const auto first = std::ranges::find_if(rows, has_period);
    return has_word(name, " interval duration length resolution dauer duur ") && first != rows.end() &&
           table.mostly(i,
                        [&](std::string_view cell) { return cell == (*first)[i] || is_missing_mark(cell); });
  });
}

}  // namespace windtail::records
