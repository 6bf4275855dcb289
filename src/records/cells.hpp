// From a line to its cells, and from a cell to its number.
#pragma once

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

/// Blank, NA, NaN, null, ? and the like.
bool is_missing_mark(std::string_view cell);

/// A number with this decimal mark. Thousands may be marked by the other one, a space or an apostrophe.
std::optional<double> read_number(std::string_view cell, char decimal);

/// What a cell shows of the decimal mark.
enum class Marks { kNotNumber, kNone, kPoint, kComma, kEither };
Marks marks_of(std::string_view cell);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// A cell in quotes, cut short if it is long, for a message.
std::string shown(std::string_view cell);

}  // namespace windtail::records
