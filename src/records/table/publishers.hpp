// What is particular to each publisher's files. The one reader does the rest.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "windtail/records.hpp"

namespace windtail::records {

/// All that stands above the first record.
struct Preamble {
  /// In lower case, with a line end before each line.
  std::string text;
  /// The rows that are not blank, in their own case.
  std::vector<std::vector<std::string>> rows;

  [[nodiscard]] bool has(std::string_view mark) const { return text.find(mark) != std::string::npos; }
  /// Both are empty if there is no such cell.
  [[nodiscard]] std::string_view first_row(std::size_t cell) const;
  [[nodiscard]] std::string_view below(std::string_view label) const;
};

/// kAny is the one column of values, whatever they are.
enum class Role { kWind, kDirection, kSolar, kWindPower, kDemand, kAny };

struct KnownColumn {
  Role role;
  /// The first of a role that a file has is its default. Names joined by + are added up.
  const char* name;
  /// Unless the file states another.
  const char* unit = "";
  std::optional<double> height_m;
};

enum class Ends { kNever, kAlways, kForSolar };

/// The rows that hold a quantity, unless the user chooses by the same column.
struct UsualRows {
  Quantity quantity;
  std::string column;
  std::string pattern;
  std::string reason;
};

struct Publisher {
  const char* name;
  /// Lower-case texts that all occur above the first record.
  std::vector<std::string_view> marks;
  std::vector<KnownColumn> columns;
  /// Whether a stamp names the end of its interval. Hours that count from 1 to 24 need no mention.
  Ends stamps_end = Ends::kNever;
  /// For a file without headings.
  std::vector<std::string_view> headings;
  /// A row of heights lies under the units, and the records fill one year without stamps.
  bool year_by_height = false;
  bool zero_direction_is_calm = false;
  const char* time_column = nullptr;
  /// Texts above the records after which comes the panels' peak power in kW, or the wind's height.
  const char* peak_kw_label = nullptr;
  const char* height_label = nullptr;
  /// A number that stands for a missing value.
  std::optional<double> missing_code;
  /// A stamp such as 12:10 is the moment of a satellite's image, and stands for the hour from 12:00.
  bool stamps_within_hour = false;
  /// The format does not fix what its stamps mean, so they are searched for summer time and for signs of
  /// being ends.
  bool free_clock = false;
  /// How far its clock is ahead of UTC, if the publisher fixes that or the file states it.
  std::optional<int> (*utc_offset_s)(const Preamble&) = nullptr;
  std::optional<UsualRows> usual_rows;
  /// A column whose values name parts of one whole, so that their series are added up.
  const char* parts_column = nullptr;
  /// It is a library of power curves, whose first column names the turbine.
  bool is_library = false;
};

/// Anything unknown is plain CSV.
const Publisher& recognise_publisher(const Preamble& above);

}  // namespace windtail::records
