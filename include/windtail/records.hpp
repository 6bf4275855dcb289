// Measured series, and reading them from files.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace windtail {

/// Values that are present, in rising order of time.
struct Series {
  /// Seconds since 1970 at the start of each record's interval.
  std::vector<std::int64_t> time_s;
  std::vector<double> values;
  /// For wind, where it comes from: degrees clockwise from north, or NaN. Empty if not measured.
  std::vector<double> direction_deg;
  std::int64_t step_s = 0;
  std::string file;
  std::string column;
};

struct ReadOptions {
  std::optional<std::string> column;
  /// The first and the last day to keep, as YYYY-MM-DD.
  std::optional<std::string> from;
  std::optional<std::string> to;
};

/// Wind speeds in m/s, from a file of KNMI's hourly records.
Series read_wind(const std::filesystem::path& file, const ReadOptions& options = {});

}  // namespace windtail
