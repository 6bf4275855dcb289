// The bulk of the lines shows what a record looks like. The headings are what lies just above the first.
#include "records/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "core/text.hpp"
#include "records/stamp.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

bool is_number(std::string_view cell) { return marks_of(cell) != Marks::kNotNumber; }

/// A number, a date or a time.
bool is_figure(std::string_view cell) {
  return !cell.empty() && (is_digit(cell.front()) || is_number(cell) || parse_stamp(cell).has_value());
}

std::size_t filled(const Cells& cells) {
  return cells.size() - static_cast<std::size_t>(std::ranges::count(cells, ""));
}

std::vector<Cells> split_all(const std::vector<Line>& lines, char separator) {
  std::vector<Cells> rows(lines.size());
  for (std::size_t i = 0; i < lines.size(); ++i) split_cells(lines[i].text, separator, rows[i]);
  return rows;
}

/// The first that sets numbers apart in most of the lines where any does. Commas and spaces come last, as
/// they also occur within cells.
char find_separator(const std::vector<Line>& lines) {
  constexpr std::string_view kSeparators = "\t;|, ";
  constexpr std::size_t kLinesTried = 400;
  std::array<std::size_t, kSeparators.size()> scores{};
  Cells cells;
  for (std::size_t line = 0; line < lines.size(); line += lines.size() / kLinesTried + 1) {
    for (std::size_t i = 0; i < scores.size(); ++i) {
      split_cells(lines[line].text, kSeparators[i], cells);
      scores.at(i) += filled(cells) >= 2 && std::ranges::any_of(cells, is_number) ? 1U : 0U;
    }
  }
  const std::size_t best = std::ranges::max(scores);
  const auto* const chosen =
      std::ranges::find_if(scores, [&](std::size_t score) { return 2 * score > best; });
  return chosen == scores.end() ? ',' : kSeparators[static_cast<std::size_t>(chosen - scores.begin())];
}

/// Which columns hold figures in most of the rows that look like records.
std::vector<bool> figure_columns(const std::vector<Cells>& rows) {
  std::map<std::size_t, std::size_t> widths;
  const auto counts = [](const Cells& row) { return !is_blank(row) && std::ranges::any_of(row, is_figure); };
  for (const Cells& row : rows)
    widths[row.size()] += counts(row) ? row.size() : 0;  // wide rows outvote titles
  const std::size_t width =
      std::ranges::max_element(widths, {}, [](const auto& each) { return each.second; })->first;
  std::vector<std::size_t> figures(width);
  std::size_t voters = 0;
  for (const Cells& row : rows) {
    if (row.size() != width || !counts(row)) continue;
    ++voters;
    for (std::size_t i = 0; i < width; ++i) figures[i] += is_figure(row[i]) ? 1U : 0U;
  }
  std::vector<bool> columns(width);
  for (std::size_t i = 0; i < width; ++i) columns[i] = 2 * figures[i] > voters;
  return columns;
}

bool is_record(const Cells& row, const std::vector<bool>& figures) {
  const auto first =
      static_cast<std::size_t>(std::find(figures.begin(), figures.end(), true) - figures.begin());
  if (first >= std::min(row.size(), figures.size()) || !is_figure(row[first]) ||
      2 * row.size() <= figures.size())
    return false;
  int balance = 0;
  for (std::size_t i = first; i < std::min(row.size(), figures.size()); ++i) {
    if (figures[i] && !is_missing_mark(row[i])) balance += is_figure(row[i]) ? 1 : -1;
  }
  return balance >= 0;
}

/// A line of metadata can look like a record, but headings follow it. So it takes three in a row.
std::optional<std::size_t> find_first_record(const std::vector<Cells>& rows,
                                             const std::vector<bool>& figures) {
  std::optional<std::size_t> first;
  std::optional<std::size_t> longest;
  for (std::size_t i = 0, run = 0, record_run = 0; i < rows.size() && run < 3; ++i) {
    if (is_blank(rows[i])) continue;
    run = is_record(rows[i], figures) ? run + 1 : 0;
    if (run == 1) first = i;
    if (run > 0 && run >= record_run) std::tie(longest, record_run) = std::pair(first, run);
  }
  return longest;
}

/// Whether a row is a record with a bad first cell: the rest are figures, and headings lie right above it.
bool is_damaged_record(const Cells& above, const Cells& row, const std::vector<bool>& figures) {
  const auto columns = std::count(figures.begin(), figures.end(), true);
  return row.size() == figures.size() && columns > 1 &&
         std::ranges::count_if(row, is_figure) >= columns - 1 && filled(above) == row.size() &&
         std::ranges::none_of(above, is_figure);
}

std::string heading_text(std::string_view cell) {
  cell = trimmed(cell.substr(std::min(cell.find_first_not_of('#'), cell.size())));
  std::string text(cell);
  std::ranges::replace(text, '\n', ' ');
  for (std::size_t at = 0; (at = text.find("\"\"", at)) != std::string::npos; ++at) text.erase(at, 1);
  return text;
}

void read_headings(std::span<const Cells> above, std::size_t width, Layout& layout) {
  std::vector<const Cells*> rows;  // from the records upward
  for (auto row = above.rbegin(); row != above.rend() && rows.size() < 3; ++row) {
    const bool comment_of_full_width =
        row->size() >= std::max<std::size_t>(width, 2) && filled(*row) > 1 && row->front().starts_with('#');
    if (!is_blank(*row) || comment_of_full_width) rows.push_back(&*row);
  }
  const auto is_unit = [](std::string_view cell) { return find_unit(heading_text(cell)) != nullptr; };
  // Loggers put a row of statistics between the units and the records.
  const auto is_statistic = [](std::string_view cell) { return lists(" avg smp tot ", lower_case(cell)); };
  auto units = rows.begin() + (rows.size() == 3 && std::ranges::any_of(*rows.front(), is_statistic) ? 1 : 0);
  if (units != rows.end() && std::ranges::none_of(**units, is_unit)) units = rows.end();
  // A title above headings such as "time,kW" does not make them a row of units.
  const bool has_units = units != rows.end() && units + 1 != rows.end() &&
                         2 * filled(**(units + 1)) > filled(**units) && filled(**(units + 1)) > 1;
  const Cells* names = has_units ? *(units + 1) : rows.empty() ? nullptr : rows.front();
  layout.has_headings = names != nullptr && 2 * names->size() > width;
  if (!layout.has_headings) return;
  for (std::size_t i = 0; i < names->size(); ++i) {
    Column& column = layout.columns.emplace_back(Column{heading_text((*names)[i])});
    column.unit = has_units && i < (*units)->size() ? find_unit(heading_text((**units)[i])) : nullptr;
    if (column.unit == nullptr) column.unit = unit_in_heading(column.name);
  }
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

void apply_format(const std::vector<Cells>& rows, Layout& layout) {
  const Format& format = *layout.format;
  if (!format.headings.empty()) {
    layout.has_headings = false;
    layout.columns.clear();
    for (const std::string_view heading : format.headings) layout.columns.push_back({std::string(heading)});
  }
  if (format.year_by_height) {
    const Cells& heights = rows[layout.first_record++];
    for (std::size_t i = 0; i < std::min(heights.size(), layout.columns.size()); ++i)
      layout.columns[i].name += fmt::format(" {}m", heights[i]);
  }
}

}  // namespace

bool is_blank(const Cells& cells) {
  if (!cells.empty() && !cells.front().empty() && is_digit(cells.front().front())) return false;  // most rows
  const auto empty = [](std::string_view cell) {
    return cell.find_first_not_of("-=_ ") == std::string_view::npos;
  };
  if (std::ranges::all_of(cells, empty)) return true;
  const std::string_view first = cells.front();
  return first.starts_with('#') && !is_missing_mark(first) &&
         !lists(" #div/0! #value! #ref! #name? #num! #null! ", lower_case(first));  // a spreadsheet's errors
}

Layout find_layout(const std::vector<Line>& lines, const std::string& file) {
  const auto fail = [&](const std::string& cause, long line = 0) {
    return InputError({file, line}, "", cause);
  };
  if (lines.empty()) throw fail("is empty");
  if (trimmed(lines.front().text).find_first_of("{<") == 0 && find_separator({lines.back()}) == ',' &&
      trimmed(lines.back().text).find_last_of("}>") != std::string_view::npos) {
    throw fail("is JSON, HTML or XML, not a table; download or export it as CSV");
  }
  Layout layout{.separator = find_separator(lines)};
  const std::vector<Cells> rows = split_all(lines, layout.separator);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() > kMostColumns)
      throw fail(fmt::format("has more than the limit of {} columns", kMostColumns), lines[i].number);
  }
  const std::vector<bool> figures = figure_columns(rows);
  std::optional<std::size_t> first = find_first_record(rows, figures);
  if (!first)
    throw fail(
        fmt::format("has no records: none of its first {} lines is a row of numbers", lines.back().number));

  if (*first >= 2 && is_damaged_record(rows[*first - 2], rows[*first - 1], figures)) --*first;
  layout.first_record = *first;
  for (const Line& line : std::span(lines).first(*first))
    layout.preamble +=
        '\n' + lower_case(heading_text(line.text.starts_with('"') ? line.text.substr(1) : line.text));
  layout.format = &recognise_format(layout.preamble);
  read_headings(std::span(rows).first(*first), figures.size(), layout);
  apply_format(rows, layout);
  if (!layout.has_headings) layout.columns.resize(std::max(layout.columns.size(), figures.size()));
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    Column& column = layout.columns[i];
    if (column.name.empty()) column.name = fmt::format("column {}", i + 1);
    if (column.unit == nullptr && layout.columns.size() < 200)
      column.unit = unit_in_legend(layout.preamble, column.name);
  }

  std::ranges::copy_if(std::span(rows).subspan(layout.first_record), std::back_inserter(layout.sample),
                       [&](const Cells& row) { return !is_blank(row) && is_record(row, figures); });
  const auto usual =
      static_cast<std::size_t>(std::ranges::count(layout.sample, figures.size(), &Cells::size));
  layout.usual_width = 50 * usual >= 49 * layout.sample.size() ? figures.size() : 0;
  return layout;
}

}  // namespace windtail::records
