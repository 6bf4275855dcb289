// The figures of a sheet as one plain table, for its CSV and for a data frame.
#pragma once

#include "sheet/figure.hpp"

namespace windtail::sheet {

struct FlatTable {
  /// An estimate takes four columns: its own name, and that with _std_error, _low and _high.
  std::vector<std::string> headings;
  /// Each cell is absent, a flag, a number or a text.
  std::vector<List> rows;
};

/// The table that is marked for the CSV, or else one row of the figures that are columns.
FlatTable flatten(const Group& figures);

}  // namespace windtail::sheet
