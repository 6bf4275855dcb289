// The bulk of the lines shows what a record looks like. The headings are what lies just above the first.
#include "records/table/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "records/spelling/headings.hpp"
#include "records/spelling/stamp.hpp"
#include "records/table/column_names.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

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
      const auto has_number = [](std::string_view cell) { return is_number(split_unit(cell).number); };
      scores.at(i) += filled(cells) >= 2 && std::ranges::any_of(cells, has_number) ? 1U : 0U;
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
         std::ranges::count_if(row, is_figure) >= columns - 1 &&
         filled(above) >= std::max<std::size_t>(filled(row), 2) && std::ranges::none_of(above, is_figure) &&
         !is_row_of_heights(row) && std::ranges::none_of(row, is_total_label);
}

Preamble preamble_of(std::span<const Line> lines, std::span<const Cells> rows) {
  Preamble preamble;
  for (const Line& line : lines)
    preamble.text +=
        '\n' + lower_case(heading_text(line.text.starts_with('"') ? line.text.substr(1) : line.text));
  for (const Cells& row : rows) {
    if (filled(row) > 0) preamble.rows.emplace_back(row.begin(), row.end());
  }
  return preamble;
}

}  // namespace

bool is_figure(std::string_view cell) {
  return !cell.empty() && (is_digit(cell.front()) || is_number(cell) || parse_stamp(cell).has_value());
}

bool is_total_label(std::string_view cell) {
  constexpr std::size_t kLongestLabel = 60;
  return cell.size() <= kLongestLabel &&
         has_word(
             cell,
             " total totals subtotal sum summary summe gesamt totaal totale somme average avg mean mittel "
             "mittelwert gemiddelde moyenne minimum maximum ");
}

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

Layout find_layout(const std::vector<Line>& lines, const std::string& file, const KnownLayout& known) {
  const auto fail = [&](const std::string& cause, long line = 0) {
    return InputError({file, line}, "", cause);
  };
  if (lines.empty()) throw fail("is empty");
  if (trimmed(lines.front().text).find_first_of("{<") == 0 && find_separator({lines.back()}) == ',' &&
      trimmed(lines.back().text).find_last_of("}>") != std::string_view::npos) {
    throw fail("is JSON, HTML or XML, not a table; download or export it as CSV");
  }
  Layout layout{.separator = known.separator ? *known.separator : find_separator(lines)};
  const std::vector<Cells> rows = split_all(lines, layout.separator);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() > kMostColumns)
      throw fail(fmt::format("has more than the limit of {} columns", kMostColumns), lines[i].number);
  }
  const std::vector<bool>& figures = layout.figures = figure_columns(rows);
  std::optional<std::size_t> first = find_first_record(rows, figures);
  if (!first)
    throw fail(
        fmt::format("has no records: none of its first {} lines is a row of numbers", lines.back().number));

  if (*first >= 2 && is_damaged_record(rows[*first - 2], rows[*first - 1], figures)) --*first;
  layout.first_record = *first;
  layout.preamble = preamble_of(std::span(lines).first(*first), std::span(rows).first(*first));
  layout.publisher = known.publisher != nullptr ? known.publisher : &recognise_publisher(layout.preamble);
  name_columns(rows, layout);
  take_sample(std::span(lines).subspan(layout.first_record), layout);

  // The last row has no vote, as it may have been cut short.
  const auto voters =
      std::span(layout.sample).first(layout.sample.size() - (layout.sample.size() > 2 ? 1 : 0));
  const auto usual = static_cast<std::size_t>(std::ranges::count(voters, figures.size(), &Cells::size));
  layout.usual_width = 50 * usual >= 49 * voters.size() ? figures.size() : 0;
  return layout;
}

void take_sample(std::span<const Line> lines, Layout& layout) {
  layout.sample.clear();
  Cells row;
  for (const Line& line : lines) {
    split_cells(line.text, layout.separator, row);
    if (!is_blank(row) && is_record(row, layout.figures)) layout.sample.push_back(row);
  }
}

}  // namespace windtail::records
