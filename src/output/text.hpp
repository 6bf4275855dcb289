// Numbers and aligned tables for people to read.
#pragma once

#include <string>
#include <vector>

#include "windtail/run.hpp"
#include "windtail/scenario.hpp"

namespace windtail::output {

using Row = std::vector<std::string>;

/// Columns two spaces apart. `alignment` has an 'l' or an 'r' for each; its last letter serves the rest.
std::string aligned(const std::vector<Row>& rows, const std::string& alignment);

/// As comment lines of a TOML file.
std::string commented(const std::string& text);

/// Three significant digits, with thousands marked up to a million.
std::string brief(double value);
std::string count_text(std::uint64_t count);
std::string duration_text(double seconds);
std::string interval_text(const Estimate& estimate);

/// "a spill of 850 W or more within 24 h"
std::string event_text(const Scenario& scenario);
/// "3.1e+08 path-steps in 2.4 s on cpu:avx2, seed 1"
std::string cost_text(const RunReport& run);

/// "converged", "out-of-budget" and so on, as JSON and CSV have them too.
std::string status_name(Status status);

struct Prefix {
  const char* letter;
  double factor;
};
/// For a unit, so that values up to this one stay below 10,000.
Prefix prefix_for(double largest);

}  // namespace windtail::output
