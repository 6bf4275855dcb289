// Generators that fail and are repaired. docs/outages.md explains each field.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "windtail/error.hpp"
#include "windtail/records.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// The most units of a fleet, with each kind's count.
inline constexpr std::size_t kMaxUnits = 10'000;

/// One kind of unit. It needs two of its mean times and its rate of outage, or a rate of 0 if it never fails.
struct Generator {
  std::string name = "generator";
  double capacity_w = 0;
  /// A whole number of units, which fail independently.
  double count = 1;
  std::optional<double> mttf_h;  ///< The mean time to failure.
  std::optional<double> mttr_h;  ///< The mean time to repair.
  /// The share of time that a unit is down, which is MTTR / (MTTF + MTTR).
  std::optional<double> forced_outage_rate;
  Origin origin;  ///< For errors.
};

/// A row of a file that is no generator of firm power.
struct LeftOutRow {
  std::string name;
  long line = 0;
  std::string reason;
};

struct GeneratorFile {
  std::vector<Generator> units;
  std::vector<LeftOutRow> left_out;
  /// What was assumed about it, in words.
  std::vector<std::string> notes;
};

/// A table with a row for each kind of unit. `options.unit` is that of the capacities, if their heading has
/// none.
GeneratorFile read_generators(const std::filesystem::path& file, const ReadOptions& options = {});

/// Days on which units are out by plan, both ends included.
struct Maintenance {
  /// The name of a kind, or of one of its units, such as "diesel 2". In it, * is any text.
  std::string unit;
  /// As YYYY-MM-DD, or as MM-DD for every year.
  std::string from;
  std::string to;
  Origin origin;
};

/// The fleet is all the units that the first three members have.
struct Generators {
  /// Shared, so that the designs of a sweep hold it once.
  std::shared_ptr<const GeneratorFile> read;
  std::vector<Generator> units;
  /// The kind whose keys stand in the table [generators] itself, so that a sweep or a search can vary them.
  std::optional<Generator> own;
  std::vector<Maintenance> maintenance;
  /// How `read` was read, for the JSON.
  std::optional<std::filesystem::path> file;
  ReadOptions options;
};

}  // namespace windtail
#pragma GCC visibility pop
