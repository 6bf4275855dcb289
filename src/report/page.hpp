// What every report holds, and how it is laid out.
#pragma once

#include <fmt/format.h>

#include "output/text.hpp"
#include "report/plots.hpp"
#include "windtail/report.hpp"

namespace windtail::report {

using output::Prefix;
using output::prefix_for;

/// All but the pictures are plain text.
struct Page {
  std::string question;
  std::string answer;
  std::vector<std::string> pictures;
  std::string table;
  std::vector<std::string> warnings;
  std::string scenario;
};

std::string html(const Page& page, const std::string& command);

/// With the run's warnings, and the scenario as a file would give it.
std::string html(Page page, const RunReport& run, const Scenario& scenario, const std::string& command);

/// "7.1e-05 (95% interval 6.8e-05 to 7.4e-05), or about 1 in 14,100"
std::string chance_text(const Estimate& chance);

/// The prefix that suits powers or energies up to this, and what it divides them by.
/// The network with each line's share of the risk, and these stores.
std::string risky_lines(const GridScenario& grid, const std::vector<LineShare>& lines);

}  // namespace windtail::report
