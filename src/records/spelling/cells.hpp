// From a line to its cells, and from a cell to its number.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace windtail::records {

using Cells = std::vector<std::string_view>;

inline constexpr std::size_t kMostColumns = 10'000;

/// Splits into trimmed cells without their quotes. A space stands for any run of blanks. Returns false if a
/// quote is still open at the end, so that the row goes on in the next line.
bool split_cells(std::string_view line, char separator, Cells& cells);

/// How many are not empty.
inline std::size_t filled(const Cells& cells) {
  return cells.size() - static_cast<std::size_t>(std::ranges::count(cells, ""));
}

/// The text as one cell of a line: in quotes if it needs them, and with spaces for its line ends.
std::string quoted_cell(std::string_view text, char separator);

/// Blank, NA, NaN, null, ? and the like.
bool is_missing_mark(std::string_view cell);

/// A number with this decimal mark. Thousands may be marked by the other one, a space or an apostrophe.
/// A negative one may be in brackets, or end in its sign.
std::optional<double> read_number(std::string_view cell, char decimal);

/// What a cell shows of the decimal mark.
enum class Marks { kNotNumber, kNone, kPoint, kComma, kEither };
Marks marks_of(std::string_view cell);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline bool is_number(std::string_view cell) { return marks_of(cell) != Marks::kNotNumber; }

/// Reads the commonest cell, such as -12.5, and returns false for any other. Up to 15 digits are a whole
/// number that a double holds exactly, as is their power of ten, so one division rounds as the decimal would.
inline bool read_plain_number(std::string_view cell, char decimal, double& number) {
  static constexpr std::array<double, 16> kPowersOfTen{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const bool negative = cell.starts_with('-');
  if (negative) cell.remove_prefix(1);
  if (cell.empty() || cell.size() >= kPowersOfTen.size() || !is_digit(cell.back())) return false;
  std::int64_t digits = 0;
  const char* at = cell.data();
  const char* const end = at + cell.size();
  const auto take_digits = [&] {
    for (; at != end && is_digit(*at); ++at) digits = 10 * digits + (*at - '0');
  };
  take_digits();
  if (at != end && *at++ != decimal) return false;
  const auto decimals = static_cast<std::size_t>(end - at);
  take_digits();
  if (at != end) return false;
  const double size = static_cast<double>(digits) / kPowersOfTen[decimals];
  number = negative ? -size : size;
  return true;
}

/// "7" of "7.0", as a table of floats writes it.
inline std::string_view without_zero_decimals(std::string_view cell) {
  return cell.substr(0, cell.size() - (cell.ends_with(".0") || cell.ends_with(",0") ? 2 : 0));
}

/// A cell in quotes, cut short if it is long, for a message.
std::string shown(std::string_view cell);

}  // namespace windtail::records
