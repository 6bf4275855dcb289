// What a Table knows of its columns before any row is read: their names, and their first cells.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/table/table.hpp"

namespace windtail::records {
namespace {

/// In lower case, without what people put between words.
std::string bare_name(std::string_view name) {
  std::string text = lower_case(name);
  std::erase_if(text, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  return text;
}

}  // namespace

std::optional<std::size_t> Table::find_column(std::string_view name) const {
  const std::string wanted = bare_name(trimmed(name));
  const auto is_wanted = [&](std::string_view heading) {
    return bare_name(heading) == wanted || bare_name(heading.substr(0, heading.find_last_of("(["))) == wanted;
  };
  const std::array<std::function<bool(const Column&)>, 4> tests{
      [&](const Column& column) { return column.name == trimmed(name); },
      [&](const Column& column) { return bare_name(column.name) == wanted; },
      [&](const Column& column) { return is_wanted(column.name); },
      [&](const Column& column) { return !column.other_name.empty() && is_wanted(column.other_name); }};
  for (const auto& matches : tests) {
    const auto first = std::ranges::find_if(columns(), matches);
    if (first == columns().end()) continue;
    const auto second = std::find_if(first + 1, columns().end(), matches);
    if (second == columns().end()) return first - columns().begin();
    throw InputError({file()}, std::string(name),
                     fmt::format("columns {} and {} both have this name; give --column a number",
                                 first - columns().begin() + 1, second - columns().begin() + 1));
  }
  const std::size_t number = to_number<std::size_t>(trimmed(name)).value_or(0);
  return number >= 1 && number <= columns().size() ? std::optional(number - 1) : std::nullopt;
}

std::size_t Table::require_column(std::string_view name) const {
  if (const auto column = find_column(name)) return *column;
  std::vector<std::string> names;
  for (const Column& column : columns()) names.push_back(column.name);
  throw InputError({file()}, "", fmt::format("has no column {}; {}", shown(name), suggest(name, names)));
}

bool Table::is_numeric(std::size_t column) const {
  std::size_t numbers = 0;
  std::size_t others = 0;
  for (const Cells& row : layout_.sample) {
    if (column < row.size() && !is_missing_mark(row[column]))
      ++(is_number(split_unit(row[column]).number) ? numbers : others);
    if (numbers + others == 50) break;
  }
  return numbers > others;
}

bool Table::mostly(std::size_t column, const std::function<bool(std::string_view)>& test) const {
  const auto rows = std::span(layout_.sample).first(std::min<std::size_t>(layout_.sample.size(), 30));
  const auto passes = [&](const Cells& row) { return column < row.size() && test(row[column]); };
  return 2 * std::ranges::count_if(rows, passes) > std::ssize(rows);
}

std::vector<std::size_t> Table::find_sum(std::string_view name) const {
  if (const auto whole = find_column(name)) return {*whole};
  std::vector<std::size_t> found;
  for (const std::string& part : split_outside_brackets(name, '+')) {
    const auto column = find_column(part);
    if (!column) return {};
    found.push_back(*column);
  }
  return found;
}

const KnownColumn* Table::known_as(std::size_t column) const {
  const auto& known = publisher().columns;
  const auto found = std::ranges::find_if(
      known, [&](const KnownColumn& each) { return std::ranges::count(find_sum(each.name), column) > 0; });
  return found == known.end() ? nullptr : &*found;
}

}  // namespace windtail::records
