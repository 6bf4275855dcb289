// One series from any number of tables, with all that `inspect` shows of it.
#pragma once

#include <map>

#include "records/tracks.hpp"

namespace windtail::records {

class SeriesReader {
 public:
  /// Without a quantity, only the times are read.
  SeriesReader(std::optional<Quantity> quantity, const ReadOptions& options, Log& log);

  void read(Table& table);
  /// Reads columns that are held in memory under this name. It returns false if there are none, or if they
  /// must be read as a table. describe() knows nothing of them.
  bool read_held(const std::filesystem::path& name);

  /// After the last table.
  Series finish();
  /// Of the series that finish() gave.
  [[nodiscard]] Inspection describe(const Series& series) const;

 private:
  Refined sum_of_parts();
  void settle_peak(Series& series);

  std::optional<Quantity> quantity_;
  const ReadOptions& options_;
  Log& log_;
  /// Usually one list. A publisher may keep the parts of a whole, such as a meter's channels, under labels.
  std::map<std::string, std::vector<Track>> parts_;
  /// As far as the tables tell it.
  Inspection inspection_;
  std::size_t missing_ = 0;
};

/// The count, mean and range of values that are all present.
SeriesInfo summarize(const std::vector<double>& values);

/// Hands the log's findings, notes and warnings to the inspection.
void report(const Log& log, Inspection& inspection);

}  // namespace windtail::records
