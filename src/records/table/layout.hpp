// Works out from a file's first lines how its table is laid out.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "records/spelling/cells.hpp"
#include "records/spelling/units.hpp"
#include "records/table/publishers.hpp"
#include "records/table/rows.hpp"

namespace windtail::records {

struct Column {
  std::string name;
  const Unit* unit = nullptr;
  /// Where the file gives the unit, such as "its heading".
  const char* unit_source = "";
  /// With headings over several rows: the one name with all of them, or if that is `name`, its own row's
  /// alone.
  std::string other_name;
};

struct Layout {
  char separator = ',';
  /// The index of the first record among the lines.
  std::size_t first_record = 0;
  Preamble preamble;
  const Publisher* publisher = nullptr;
  bool has_headings = false;
  std::vector<Column> columns;
  /// Which of them hold numbers, dates or times.
  std::vector<bool> figures;
  /// The number of cells, if nearly all records agree on it; else 0.
  std::size_t usual_width = 0;
  /// The records among the lines. They point into them.
  std::vector<Cells> sample;
};

/// What need not be worked out, because the lines come from a workbook or a reshaper.
struct KnownLayout {
  std::optional<char> separator;
  const Publisher* publisher = nullptr;
};

Layout find_layout(const std::vector<Line>& lines, const std::string& file, const KnownLayout& known = {});

/// Takes the sample from the records among these lines, which must outlive it.
void take_sample(std::span<const Line> lines, Layout& layout);

/// Whether a cell labels its row as a sum or a mean of other rows.
bool is_total_label(std::string_view cell);

/// A number, a date or a time.
bool is_figure(std::string_view cell);

/// Empty, a comment, or a ruler.
bool is_blank(const Cells& cells);

}  // namespace windtail::records
