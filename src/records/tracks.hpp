// Runs the stages: tables give tracks of raw records, and the tracks of one series are refined together.
#pragma once

#include "records/clock/clock.hpp"
#include "records/quantity/values.hpp"

namespace windtail::records {

/// One column of one table, with provisional times and in the file's unit. NaN is missing.
struct Track {
  Series records;
  Timing timing;
  Measure measure;
  /// The value of the column by which the rows were split.
  std::string label;
  /// What --where could choose from, should the track turn out to hold several series.
  std::string choices;
};

/// Reads all rows: a track for each choice, and for each value of `split_by`. A choice without columns reads
/// only the times.
std::vector<Track> read_tracks(Table& table, Clock& clock, const std::vector<Choice>& choices,
                               Quantity quantity, std::optional<std::size_t> split_by);

struct Refined {
  /// Before any shift, and with all its days.
  Series series;
  /// The times of the rows without a value.
  std::vector<std::int64_t> blanks_s;
};

/// Joins the tracks of one series, from one file or several. Without a quantity, the values stay as they are.
Refined refine(std::vector<Track> tracks, std::optional<Quantity> quantity, const ReadOptions& options,
               Log& log);

}  // namespace windtail::records
