// One file read whole, with all that `inspect` shows of it.
#pragma once

#include "records/table.hpp"

namespace windtail::records {

struct Reading {
  Series series;
  Inspection inspection;
};

/// Without a quantity, only the times are read.
Reading read_records(Table& table, std::optional<Quantity> quantity, const ReadOptions& options);

/// The points are in the inspection.
Inspection read_points(Table& table, const ReadOptions& options);

/// The count, mean and range of values that are all present.
SeriesInfo summarize(const std::vector<double>& values);

}  // namespace windtail::records
