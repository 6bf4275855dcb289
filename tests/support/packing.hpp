// Writes gzip files, zip archives and workbooks.
#pragma once

#include <string>
#include <vector>

namespace windtail::test {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

std::string gzipped(const std::string& content);
std::string zipped(const NamedTexts& members);

/// Style 1 is a date and time, 2 a time of day, and 3 a number with a unit in its format.
struct WorkbookParts {
  /// Each name, with the rows of its <sheetData>.
  NamedTexts sheets;
  std::string shared_strings;
  bool from_1904 = false;
};
std::string workbook(const WorkbookParts& parts);

/// The rows of a sheet as a spreadsheet would store this comma-separated text: numbers as numbers,
/// "YYYY-MM-DD HH:MM" as dates, and empty cells not at all.
std::string sheet_rows(const std::string& csv);

}  // namespace windtail::test
