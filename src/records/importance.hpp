// What the reader and the writer of an importance function's file share.
#pragma once

#include <string_view>

#include "windtail/importance.hpp"

namespace windtail::records {

/// It is followed by the format's number, in a comment before the headings.
inline constexpr std::string_view kImportanceBanner = "windtail importance function: format ";

/// Where the node of grid.values[place] lies along an axis.
double coordinate_at(const ImportanceGrid& grid, std::size_t place, std::size_t axis);

}  // namespace windtail::records
