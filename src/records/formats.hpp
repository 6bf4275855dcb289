// What is particular to each publisher's files. The one reader does the rest.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace windtail::records {

enum class Role { kWind, kDirection, kSolar };

struct KnownColumn {
  Role role;
  /// The first of a role that a file has is its default. Names joined by + are added up.
  const char* name;
  /// Unless the file states another.
  const char* unit = "";
  std::optional<double> height_m;
};

enum class Ends { kNever, kAlways, kForSolar };

struct Format {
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
};

/// From the lower-case text above the first record. Anything unknown is plain CSV.
const Format& recognise_format(const std::string& preamble);

}  // namespace windtail::records
