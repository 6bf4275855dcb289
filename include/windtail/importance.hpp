// The importance function of splitting: a score for each state and time, which is higher nearer the event.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "windtail/run.hpp"
#include "windtail/scenario.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

inline constexpr std::size_t kMaxImportanceNodes = 4'000'000;

/// Two or more evenly spaced nodes.
struct ImportanceAxis {
  /// For a site: time_h, wind_m_s, demand_w or demand_z, sky_z, or charge_wh.
  std::string name;
  double from = 0;
  double to = 0;
  std::size_t nodes = 0;

  [[nodiscard]] double node(std::size_t index) const {
    return from + (to - from) * static_cast<double>(index) / static_cast<double>(nodes - 1);
  }
};

/// A function by its values on a grid. It is linear between nodes and constant beyond them, and does not
/// depend on an axis that is left out.
struct ImportanceGrid {
  std::vector<ImportanceAxis> axes;
  /// One for each node, with the last axis changing fastest.
  std::vector<float> values;
  /// The file that it came from, if any, for results and messages.
  std::string file;
};

/// Reads a table with a column for each axis and one named `importance`. docs/splitting.md has the format.
ImportanceGrid read_importance(const std::filesystem::path& file);

enum class ImportanceKind {
  kDefault,  ///< What the method usually takes. For the three methods of splitting, that is the paper's.
  kPaper,    ///< The model's own distance to the event.
  kTable,    ///< From the table of `guided`: about the log of the chance still to hit.
  kGrid,
};

struct Importance {
  ImportanceKind kind = ImportanceKind::kDefault;
  std::shared_ptr<const ImportanceGrid> grid;  ///< For kGrid.
};

/// From "default", "paper", "table" or the name of a file, which it reads; and back.
Importance parse_importance(const std::string& text);
std::string importance_name(const Importance& importance);

struct TabulateOptions {
  Importance importance{ImportanceKind::kTable};  ///< The paper's or the table.
  /// The most nodes of the grid. Splitting on the table itself has 3,000,000.
  std::uint64_t nodes = 1'500'000;
  RunOptions run;
};

struct Tabulation {
  ImportanceGrid grid;
  RunReport run;
};

/// One of windtail's own two functions on a grid, as a start for another.
Tabulation tabulate_importance(const Scenario& scenario, const TabulateOptions& options = {});
/// Its CSV is what read_importance() reads.
Sheet to_sheet(const Tabulation& result, const Scenario& scenario, const TabulateOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
