// Reads the first lines to find the layout, and streams the rest.
#include "records/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace windtail::records {
namespace {

constexpr std::uint64_t kMostBytes = std::uint64_t{4} << 30;
constexpr std::uint64_t kMostRecords = 50'000'000;
constexpr std::size_t kHeadLines = 1500;
constexpr std::size_t kHeadBytes = 1 << 20;

/// Whether a quote opens a cell and is not closed on this line, whatever the separator is.
bool has_open_quote(std::string_view line) {
  if (line.find('"') == std::string_view::npos || std::ranges::count(line, '"') % 2 == 0) return false;
  Cells cells;
  return std::ranges::any_of(std::string_view(",;\t|"),
                             [&](char separator) { return !split_cells(line, separator, cells); });
}

}  // namespace

Table::Table(const std::filesystem::path& file, std::optional<DecimalMark> decimal)
    : lines_(file, kMostBytes) {
  if (decimal) decimal_ = *decimal == DecimalMark::kPoint ? '.' : ',';
  for (std::size_t bytes = 0; head_.size() < kHeadLines && (bytes < kHeadBytes || head_.size() < 20);) {
    const std::optional<std::string_view> row = read_row();
    if (!row) break;
    bytes += head_.emplace_back(Line{line_, std::string(*row)}).text.size();
  }
  layout_ = find_layout(head_, this->file());
  next_in_head_ = layout_.first_record;
}

std::optional<std::string_view> Table::read_row() {
  std::optional<std::string_view> line = lines_.next();
  line_ = lines_.origin().line;
  if (!line || !has_open_quote(*line)) return line;
  joined_ = *line;
  for (bool open = true; open; open = std::ranges::count(*line, '"') % 2 == 0) {
    line = lines_.next();
    constexpr long kMostLines = 20;
    if (!line || lines_.origin().line - line_ > kMostLines)
      throw InputError({file(), line_}, "", "a quote opens here and is never closed");
    joined_.append("\n").append(*line);
  }
  return joined_;
}

bool Table::is_numeric(std::size_t column) const {
  std::size_t numbers = 0;
  std::size_t others = 0;
  for (const Cells& row : layout_.sample) {
    if (column < row.size() && !is_missing_mark(row[column]))
      ++(marks_of(row[column]) == Marks::kNotNumber ? others : numbers);
    if (numbers + others == 50) break;
  }
  return numbers > others;
}

void Table::expect_numbers(std::span<const std::size_t> columns) {
  int votes = 0;
  const auto vote = [&](std::string_view cell) {
    const Marks marks = marks_of(cell);
    votes += static_cast<int>(marks == Marks::kPoint) - static_cast<int>(marks == Marks::kComma);
  };
  for (const Cells& row : layout_.sample) {
    for (const std::size_t column : columns) vote(column < row.size() ? row[column] : "");
  }
  for (auto row = layout_.sample.begin(); votes == 0 && row != layout_.sample.end(); ++row)
    std::ranges::for_each(*row, vote);
  if (decimal_ == 0 && votes != 0) decimal_ = votes > 0 ? '.' : ',';
}

void Table::settle_decimal(std::size_t column, Marks marks) {
  const std::string_view text = cell(column);
  // Where commas part the cells, a bare point can only be a decimal one.
  if (marks == Marks::kEither && (layout_.separator != ',' || text.find(',') != std::string_view::npos)) {
    fail(column, fmt::format("{} may be {:g} or {:g}; give --decimal point or --decimal comma", shown(text),
                             read_number(text, '.').value_or(0), read_number(text, ',').value_or(0)));
  }
  if (marks != Marks::kNone && marks != Marks::kNotNumber) decimal_ = marks == Marks::kComma ? ',' : '.';
}

double Table::number(std::size_t column) {
  const std::string_view text = cell(column);
  if (decimal_ == 0) settle_decimal(column, marks_of(text));
  if (double plain = 0; decimal_ != ',' && scan_number(text, plain)) return plain;
  if (const std::optional<double> value = read_number(text, decimal_ == 0 ? '.' : decimal_)) return *value;
  if (is_missing_mark(text)) return NAN;
  if (marks_of(text) == Marks::kNotNumber) fail(column, shown(text) + " is not a number");
  fail(column, fmt::format("{} does not have the decimal {} of the other numbers", shown(text),
                           decimal_ == '.' ? "point" : "comma"));
}

bool Table::next() {
  for (;;) {
    std::optional<std::string_view> row;
    if (next_in_head_ < head_.size()) {
      line_ = head_[next_in_head_].number;
      row = head_[next_in_head_++].text;
    } else {
      row = read_row();
    }
    if (!row) return false;
    split_cells(*row, layout_.separator, cells_);
    const bool headings_again = layout_.has_headings && cells_.size() > 1 && columns().size() > 1 &&
                                cells_[1] == columns()[1].name &&
                                (cells_[0].empty() || cells_[0] == columns()[0].name);
    if (!is_blank(cells_) && !headings_again) return true;
  }
}

void Table::accept() {
  if (first_footer_) throw InputError(*first_footer_);
  const auto refuse_width = [&](const char* hint) {
    const std::size_t expected = cells_.size() > columns().size() ? columns().size() : layout_.usual_width;
    throw InputError(
        {file(), line_}, "",
        fmt::format("the row has {} cells, where {} are expected{}", cells_.size(), expected, hint));
  };
  if (cells_.size() < std::min(layout_.usual_width, columns().size())) refuse_width("");
  const auto extra = std::span(cells_).subspan(std::min(cells_.size(), columns().size()));
  if (!std::ranges::all_of(extra, &std::string_view::empty)) {
    refuse_width(layout_.separator == ',' ? "; with decimal commas, part the cells by semicolons" : "");
  }
  if (++records_ > kMostRecords)
    throw InputError({file(), line_}, "", fmt::format("the limit is {} records", kMostRecords));
}

void Table::set_aside(std::size_t column, const char* what) {
  const std::string_view text = cell(column);
  const InputError complaint = error(column, fmt::format("{} is not {}", shown(text), what));
  // A footer is made of words. Figures that do not read are a damaged record, even in the last row.
  const bool figures = !text.empty() && is_digit(text.front()) &&
                       std::ranges::count_if(cells_, [](std::string_view each) { return !each.empty(); }) > 1;
  if (figures) throw InputError(complaint);
  if (footers_++ == 0) first_footer_ = complaint;
}

InputError Table::error(std::size_t column, const std::string& cause) const {
  return {{file(), line_}, fmt::format("column {} ({})", column + 1, columns().at(column).name), cause};
}

void Table::describe(Inspection& inspection) const {
  constexpr std::string_view kSeparators = ",;\t| ";
  constexpr std::array kNames{"comma", "semicolon", "tab", "bar", "space"};
  inspection.file = file();
  inspection.file_format = layout_.format->name;
  inspection.encoding = lines_.encoding();
  inspection.separator = kNames.at(kSeparators.find(layout_.separator));
  inspection.rows = records_;
  for (std::size_t i = 0; i < columns().size(); ++i) {
    const Column& column = columns()[i];
    if (column.name == fmt::format("column {}", i + 1) &&
        std::ranges::all_of(layout_.sample,
                            [&](const Cells& row) { return i >= row.size() || row[i].empty(); }))
      continue;
    inspection.columns.push_back({column.name, column.unit != nullptr ? column.unit->name : ""});
  }
  if (first_footer_)
    inspection.notes.push_back(
        fmt::format("left out the text below the records, from line {} on", first_footer_->origin().line));
}

}  // namespace windtail::records
