// Quotes as in RFC 4180, and numbers as they are written around the world.
#include "records/spelling/cells.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"

namespace windtail::records {
namespace {

/// Where the quote that opens at `open` closes, or npos. A doubled quote is text.
std::size_t closing_quote(std::string_view line, std::size_t open) {
  std::size_t close = line.find(line[open], open + 1);
  while (close != std::string_view::npos && close + 1 < line.size() && line[close + 1] == line[open])
    close = line.find(line[open], close + 2);
  return close;
}

/// Whether the digits come in threes between their marks, or in India's twos before the last three.
bool is_grouped(std::string_view digits, char mark) {
  if (digits.starts_with('0')) return false;
  for (bool last = true;; last = false) {
    const std::size_t at = digits.rfind(mark);
    if (at == std::string_view::npos) return !digits.empty() && digits.size() <= 3;
    const std::size_t group = digits.size() - at - 1;
    if (group != 3 && (last || group != 2 || mark != ',')) return false;
    digits = digits.substr(0, at);
  }
}

/// Spreadsheets guard a cell as 'text' or '123, and wrap one as ="text".
std::string_view unwrapped(std::string_view cell) {
  if (cell.starts_with("=\"") && cell.size() > 2 && cell.ends_with('"'))
    return cell.substr(2, cell.size() - 3);
  if (!cell.starts_with('\'')) return cell;
  return cell.substr(1, cell.size() - (cell.size() > 1 && cell.ends_with('\'') ? 2 : 1));
}

}  // namespace

bool split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  if (separator == ' ') line = trimmed(line);
  for (std::size_t at = 0; cells.size() <= kMostColumns;) {
    if (at < line.size() && is_digit(line[at])) {  // most cells are bare figures
      const std::size_t stop = std::min(line.find(separator, at), line.size());
      if (is_digit(line[stop - 1])) {
        cells.emplace_back(&line[at], stop - at);
        if (stop == line.size()) break;
        at = stop + 1;
        continue;
      }
    }
    while (at < line.size() && line[at] == ' ') ++at;
    std::size_t end = at;
    const bool quoted = at < line.size() && line[at] == '"';
    if (quoted) {
      end = closing_quote(line, at);
      if (end == std::string_view::npos) return false;
    }
    const std::size_t close = end;
    end = std::min(line.find(separator, end), line.size());
    std::string_view cell = trimmed(line.substr(at, end - at));
    cell =
        quoted && cell.size() == close - at + 1 ? trimmed(cell.substr(1, cell.size() - 2)) : unwrapped(cell);
    cells.emplace_back(cell.data(), cell.size());
    if (end == line.size()) break;
    at = end + 1;
  }
  return true;
}

std::string quoted_cell(std::string_view text, char separator) {
  std::string cell;
  bool needs_quotes = false;
  for (const char c : text) {
    needs_quotes = needs_quotes || c == separator || c == '"';
    cell.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  }
  return needs_quotes ? '"' + cell + '"' : cell;
}

bool is_missing_mark(std::string_view cell) {
  constexpr std::array<std::string_view, 20> kWords{
      "mm",   "unknown", "unavailable", "na",  "n/a", "n.a.", "n.a", "nan",     "-nan", "null",
      "none", "nil",     "#n/a",        "#nv", "n/e", "nd",   "m",   "missing", "\\n",  "<na>"};
  if (cell.find_first_not_of("-?.*/") == std::string_view::npos || cell == "\u2013" || cell == "\u2014")
    return true;
  return cell.size() < 12 && std::ranges::count(kWords, lower_case(cell)) > 0;
}

std::optional<double> read_number(std::string_view cell, char decimal) {
  if (decimal == '.') {
    if (const auto plain = to_number<double>(cell)) return plain;
  }
  constexpr std::size_t kLongest = 64;
  if (cell.empty() || cell.size() > kLongest) return {};
  std::array<char, kLongest> text{};
  char* end = text.data();
  const bool bracketed = cell.size() > 2 && cell.front() == '(' && cell.back() == ')';
  const bool sign_last = is_digit(cell.front()) && cell.back() == '-';
  if (cell.front() == '-' || bracketed || sign_last) *end++ = '-';
  if (cell.front() == '-' || cell.front() == '+' || bracketed) cell.remove_prefix(1);
  if (bracketed || sign_last) cell.remove_suffix(1);

  const std::string_view whole = cell.substr(0, std::min(cell.find(decimal), cell.find_first_of("eE")));
  const auto* const mark = std::ranges::find_if_not(whole, is_digit);
  if (mark != whole.end() &&
      (std::string_view(".,' ").find(*mark) == std::string_view::npos || !is_grouped(whole, *mark)))
    return {};
  end = std::ranges::copy_if(whole, end, [&](char c) { return mark == whole.end() || c != *mark; }).out;
  end = std::ranges::replace_copy(cell.substr(whole.size()), end, decimal, '.').out;
  return to_number<double>({text.data(), end});
}

Marks marks_of(std::string_view cell) {
  const std::optional<double> by_point = read_number(cell, '.');
  const std::optional<double> by_comma = read_number(cell, ',');
  if (by_point && by_comma) return *by_point == *by_comma ? Marks::kNone : Marks::kEither;
  return by_point ? Marks::kPoint : by_comma ? Marks::kComma : Marks::kNotNumber;
}

std::string shown(std::string_view cell) {
  constexpr std::size_t kLongest = 40;
  std::size_t length = std::min(cell.size(), kLongest);
  while (length > 0 && length < cell.size() && (cell[length] & 0xC0) == 0x80)
    --length;  // not within a character
  std::string text(cell.substr(0, length));
  std::ranges::replace_if(
      text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return '"' + text + (cell.size() > kLongest ? "...\"" : "\"");
}

}  // namespace windtail::records
