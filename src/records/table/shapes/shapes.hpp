// Files that are no plain table. To add a shape, write its reshaper and list it here.
#pragma once

#include <array>
#include <span>

#include "records/spelling/cells.hpp"
#include "records/table/rows.hpp"

namespace windtail::records {

/// Looks at a file's first lines, and returns null unless they have its shape.
using Shape = std::unique_ptr<Reshaper>(std::span<const Line> head, const std::string& file);

Shape as_nem12;
Shape as_tmy2;
Shape as_wtg;
Shape as_curves_in_rows;
Shape as_days_in_rows;

inline constexpr std::array<Shape*, 5> kShapes{as_nem12, as_tmy2, as_wtg, as_curves_in_rows, as_days_in_rows};

/// Where a row of headings was found.
struct HeadingLine {
  std::size_t index = 0;  ///< Among the lines.
  char separator = ',';
  Cells cells;
};

/// The first of the early lines whose cells pass the test, with any of the usual separators.
template <class Test>
std::optional<HeadingLine> find_heading_line(std::span<const Line> head, const Test& fits) {
  constexpr std::size_t kLinesTried = 30;
  HeadingLine found;
  for (; found.index < std::min(head.size(), kLinesTried); ++found.index) {
    for (const char separator : {'\t', ';', ',', '|'}) {
      found.separator = separator;
      if (split_cells(head[found.index].text, separator, found.cells) && fits(found.cells)) return found;
    }
  }
  return {};
}

}  // namespace windtail::records
