// Reads the tables of a scenario on records.
#pragma once

#include <mutex>

#include "input/document.hpp"
#include "windtail/recorded_site.hpp"

namespace windtail::input {

/// The series that a scenario has read, so that its variations do not read them again.
class SeriesCache {
 public:
  std::shared_ptr<const Series> read(const std::vector<std::filesystem::path>& files, Quantity quantity,
                                     const ReadOptions& options);

 private:
  std::mutex mutex_;
  std::vector<std::pair<Quantity, Recorded>> known_;
};

RecordsScenario read_records(const Table& tables, const Origin& first_file, SeriesCache& cache);

}  // namespace windtail::input
