// Text or columns of numbers that a program has in memory, under a name that serves wherever a file's does.
// That is how Python hands over a dict, a fit or a series of pandas.
#pragma once

#include <variant>
#include <vector>

#include "records/bytes/stream.hpp"

namespace windtail::records {

struct HeldColumns {
  std::vector<std::string> headings;
  /// One for each heading, and all of one length. NaN is missing.
  std::vector<std::vector<double>> values;
  /// Seconds since 1970 for each row, or empty if the rows have no times.
  std::vector<std::int64_t> time_s;
  /// With it the times are in UTC, and this is their zone's standard time. Without, they are as a clock
  /// showed.
  std::optional<int> utc_offset_s;
  /// What a file would say above its table.
  std::optional<double> height_m;
  std::optional<double> peak_w;
};

using Held = std::variant<std::string, HeldColumns>;

/// The name stands for the content for as long as the pointer lives. It is in angle brackets, and has a
/// checksum of the content in it: equal names are taken for equal contents, here and by a checkpoint.
std::shared_ptr<const Held> hold(const std::string& name, Held content);

/// Null unless something is held under this name.
std::shared_ptr<const Held> find_held(const std::filesystem::path& name);

/// Whether it has the form of such a name, even if its content is gone.
bool is_held_name(const std::filesystem::path& name);

/// Whether there is a file of this name, on a disk or in memory.
bool is_file_or_held(const std::filesystem::path& name);

/// Columns come as comma-separated text.
std::unique_ptr<Stream> open_held(const std::string& name, std::shared_ptr<const Held> content);

}  // namespace windtail::records
