// Gives the columns their names and units, from the rows above the first record.
#pragma once

#include "records/table/layout.hpp"

namespace windtail::records {

/// Fills in the columns of a layout that has its first record, its figures and its publisher.
void name_columns(std::span<const Cells> rows, Layout& layout);

/// Such as "height,10,80,80".
bool is_row_of_heights(const Cells& row);

/// Without a comment's mark, line ends and doubled quotes.
std::string heading_text(std::string_view cell);

}  // namespace windtail::records
