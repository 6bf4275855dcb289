// A turbine's power curve: a table with speeds where others have times.
#pragma once

#include "records/table/table.hpp"

namespace windtail::records {

/// The points are in the inspection.
Inspection read_points(Table& table, const ReadOptions& options, Log& log);

}  // namespace windtail::records
