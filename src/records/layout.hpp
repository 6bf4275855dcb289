// Works out from a file's first lines how its table is laid out.
#pragma once

#include <string>
#include <vector>

#include "records/cells.hpp"
#include "records/formats.hpp"
#include "records/units.hpp"

namespace windtail::records {

struct Line {
  long number = 0;
  std::string text;
};

struct Column {
  std::string name;
  const Unit* unit = nullptr;
};

struct Layout {
  char separator = ',';
  /// The index of the first record among the lines.
  std::size_t first_record = 0;
  /// All above it, in lower case.
  std::string preamble;
  const Format* format = nullptr;
  bool has_headings = false;
  std::vector<Column> columns;
  /// The number of cells, if nearly all records agree on it; else 0.
  std::size_t usual_width = 0;
  /// The records among the lines. They point into them.
  std::vector<Cells> sample;
};

Layout find_layout(const std::vector<Line>& lines, const std::string& file);

/// Empty, a comment, or a ruler.
bool is_blank(const Cells& cells);

}  // namespace windtail::records
