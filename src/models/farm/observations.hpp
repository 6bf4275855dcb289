// A farm's records as what EM sees: runs of moves between levels.
#pragma once

#include <cstdint>
#include <vector>

#include "windtail/farm.hpp"

namespace windtail::farm {

/// A cell is a table, a level and the next level, numbered in that order.
struct CellCount {
  std::uint32_t cell;
  std::uint32_t count;

  auto operator<=>(const CellCount&) const = default;
};

struct Observations {
  std::size_t levels = 0;
  std::size_t tables = 0;  ///< One for each turbine if they are separate, and else one.
  /// The distinct things that the farm does in one step. Far fewer occur than there are steps.
  std::vector<std::vector<CellCount>> moves;
  /// Each transition's move, and where each unbroken run of transitions ends.
  std::vector<std::uint32_t> steps;
  std::vector<std::size_t> run_ends;
  /// For each record.
  std::vector<double> measured_kw;
  std::vector<double> binned_kw;

  [[nodiscard]] std::size_t cells() const { return tables * levels * levels; }
};

/// Refuses records that are malformed, and powers that do not suit the rated one.
void check_powers(const FarmRecords& records, double rated_kw);

/// It checks the powers, and refuses records without a transition.
Observations observe(const FarmRecords& records, const FarmFitOptions& options);

}  // namespace windtail::farm
