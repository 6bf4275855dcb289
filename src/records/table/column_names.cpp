// From the records upward there may be a row of statistics, of heights and of units, then the names, and over
// those a row of groups.
#include "records/table/column_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "core/text.hpp"
#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

struct HeadingRows {
  const Cells* groups = nullptr;
  const Cells* names = nullptr;
  const Cells* units = nullptr;
  const Cells* heights = nullptr;
  /// pandas writes the name of its index in a row of its own.
  const Cells* index_name = nullptr;
};

std::string heading_in(const Cells* row, std::size_t column) {
  return row != nullptr && column < row->size() ? heading_text((*row)[column]) : "";
}

/// The nearest first.
std::deque<const Cells*> rows_upward(std::span<const Cells> above, std::size_t width) {
  constexpr std::size_t kMostHeadingRows = 6;
  std::deque<const Cells*> rows;
  for (auto row = above.rbegin(); row != above.rend() && rows.size() < kMostHeadingRows; ++row) {
    const bool comment_of_full_width =
        row->size() >= std::max<std::size_t>(width, 2) && filled(*row) > 1 && row->front().starts_with('#');
    const bool totals = rows.empty() && row + 1 != above.rend() && !row->empty() &&
                        is_total_label(row->front()) && std::ranges::any_of(*row, is_number);
    if ((!is_blank(*row) || comment_of_full_width) && !totals) rows.push_back(&*row);
  }
  return rows;
}

HeadingRows find_heading_rows(std::span<const Cells> above, std::size_t width) {
  std::deque<const Cells*> rows = rows_upward(above, width);
  // Takes the nearest row if it fits, and if one that could hold the names is left above it.
  const auto take_if = [&](const auto& fits) -> const Cells* {
    const Cells* row =
        rows.size() > 1 && filled(*rows[1]) > 0 && fits(*rows[0], *rows[1]) ? rows[0] : nullptr;
    if (row != nullptr) rows.pop_front();
    return row;
  };
  const auto is_unit = [](std::string_view cell) { return find_unit(heading_text(cell)) != nullptr; };
  const auto are_heights = [](const Cells& row, const Cells& next) {
    return is_row_of_heights(row) && next.size() >= row.size();
  };

  HeadingRows found;
  found.index_name = take_if([&](const Cells& row, const Cells& next) {
    return width > 1 && row.size() == width && next.size() == width && filled(row) == 1 &&
           !row.front().empty();
  });
  take_if([&](const Cells& row, const Cells& next) {  // a logger's row of statistics
    const auto is_statistic = [](std::string_view cell) { return lists(" avg smp tot ", lower_case(cell)); };
    return std::ranges::any_of(row, is_statistic) && std::ranges::any_of(next, is_unit);
  });
  found.heights = take_if(are_heights);
  found.units = take_if([&](const Cells& row, const Cells& next) {
    // A title above headings such as "time,kW" does not make them a row of units.
    return std::ranges::any_of(row, is_unit) && 2 * filled(next) > filled(row) &&
           (filled(next) > 1 || (next.front().empty() && next.size() == row.size()));
  });
  if (found.heights == nullptr) found.heights = take_if(are_heights);
  if (rows.empty() || 2 * rows.front()->size() <= width) return {};
  found.names = rows.front();

  // Groups lie right above the names, and are words over more than the first column.
  const Cells* groups = rows.size() > 1 && rows[1] + 1 == rows[0] ? rows[1] : nullptr;
  if (groups != nullptr && groups->size() == found.names->size() &&
      filled(*groups) > (groups->front().empty() ? 0U : 1U) && std::ranges::none_of(*groups, is_number))
    found.groups = groups;
  return found;
}

void set_unit(Column& column, const Unit* unit, const char* source) {
  if (column.unit != nullptr || unit == nullptr) return;
  column.unit = unit;
  column.unit_source = source;
}

std::vector<Column> columns_of(const HeadingRows& rows) {
  std::multiset<std::string> names;
  for (const std::string_view name : *rows.names) names.insert(heading_text(name));
  std::vector<Column> columns;
  const auto in_feet = [](std::string_view label) { return has_word(label, " ft feet "); };
  std::string group;
  for (std::size_t i = 0; i < rows.names->size(); ++i) {
    Column& column = columns.emplace_back(Column{heading_in(rows.names, i)});
    // A merged cell is saved as its first, followed by empty ones.
    if (std::string own = heading_in(rows.groups, i); !own.empty() || column.name.empty())
      group = std::move(own);
    set_unit(column, find_unit(heading_in(rows.units, i)), "the row of units");
    set_unit(column, unit_in_heading(column.name), "its heading");
    if (group == heading_in(rows.groups, i)) set_unit(column, unit_in_heading(group), "the heading above it");

    const bool name_suffices =
        !column.name.empty() && names.count(column.name) == 1 && !is_figure(column.name);
    if (!group.empty()) column.other_name = trimmed(group + " " + column.name);
    if (!group.empty() && !name_suffices && !is_number(column.name))
      std::swap(column.name, column.other_name);
    if (const std::string height = heading_in(rows.heights, i);
        is_number(height) && to_number<double>(height) != 0) {
      column.other_name = column.name;
      column.name += fmt::format(" {}{}", height, std::ranges::any_of(*rows.heights, in_feet) ? "ft" : "m");
    }
  }
  if (rows.index_name != nullptr) columns.front().name = heading_in(rows.index_name, 0);
  return columns;
}

/// A legend above the table may have a line that starts with a column's name and gives its unit in brackets.
const Unit* unit_in_legend(const std::string& preamble, const std::string& name) {
  const std::size_t start = preamble.find('\n' + lower_case(name) + ' ');
  if (start == std::string::npos) return nullptr;
  const std::string_view line =
      std::string_view(preamble).substr(start + 1, preamble.find('\n', start + 1) - start - 1);
  const std::size_t open = line.rfind('(');
  return open == std::string_view::npos ? nullptr : find_unit(line.substr(open, line.find(')', open) - open));
}

const Unit* unit_in_cells(const Cells& record, std::size_t column) {
  return column < record.size() ? split_unit(record[column]).unit : nullptr;
}

}  // namespace

std::string heading_text(std::string_view cell) {
  cell = trimmed(cell.substr(std::min(cell.find_first_not_of('#'), cell.size())));
  std::string text(cell);
  std::ranges::replace(text, '\n', ' ');
  for (std::size_t at = 0; (at = text.find("\"\"", at)) != std::string::npos; ++at) text.erase(at, 1);
  return text;
}

bool is_row_of_heights(const Cells& row) {
  const auto is_label = [](std::string_view cell) {
    return has_word(cell, " height heights hoehe hoogte hauteur ");
  };
  return std::ranges::count_if(row, is_label) == 1 && std::ranges::any_of(row, is_number);
}

void name_columns(std::span<const Cells> rows, Layout& layout) {
  constexpr std::size_t kMostLegendColumns = 200;
  const Publisher& publisher = *layout.publisher;
  const std::size_t width = layout.figures.size();
  HeadingRows headings = find_heading_rows(rows.first(layout.first_record), width);
  if (!publisher.marks.empty()) headings.groups = nullptr;  // what a publisher puts there is about the site
  layout.has_headings = headings.names != nullptr && publisher.headings.empty();
  std::vector<Column>& columns = layout.columns;
  if (layout.has_headings) columns = columns_of(headings);
  for (const std::string_view heading : publisher.headings) columns.push_back({std::string(heading)});
  if (publisher.year_by_height) {
    const Cells& heights = rows[layout.first_record++];
    for (std::size_t i = 0; i < std::min(heights.size(), columns.size()); ++i)
      columns[i].name += fmt::format(" {}m", heights[i]);
  }
  if (!layout.has_headings) columns.resize(std::max(columns.size(), width));
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Column& column = columns[i];
    if (column.name.empty()) column.name = fmt::format("column {}", i + 1);
    if (columns.size() < kMostLegendColumns)
      set_unit(column, unit_in_legend(layout.preamble.text, column.name), "the legend above the table");
    if (layout.first_record < rows.size())
      set_unit(column, unit_in_cells(rows[layout.first_record], i), "its cells");
  }
}

}  // namespace windtail::records
