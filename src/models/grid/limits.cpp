// Matches named limits to lines, and refuses a base case that is already overloaded.
#include "models/grid/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "core/text.hpp"

namespace windtail::grid {
namespace {

constexpr const char* kKey = "network.limit_mw";
constexpr double kMostLimitMw = 1e9;

using LimitList = std::vector<std::optional<double>>;

/// The lines that "from-to" or "from-to#circuit" means.
std::vector<std::size_t> lines_named(const Network& network, const std::string& name) {
  const std::vector<std::string> parts = split_outside_brackets(name, '#');
  const std::vector<std::string> ends = split_outside_brackets(parts.front(), '-');
  const auto from = to_number<std::int64_t>(ends.front());
  const auto to = to_number<std::int64_t>(ends.back());
  const std::size_t circuit = parts.size() == 2 ? to_number<std::size_t>(parts.back()).value_or(0) : 0;
  if (ends.size() != 2 || !from || !to || (parts.size() > 1 && circuit == 0))
    refuse(kKey, fmt::format(R"("{}" is no name of a line, such as "1-2" or "1-2#2")", name));
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < network.lines.size(); ++i) {
    if (std::minmax(network.lines[i].from, network.lines[i].to) == std::minmax(*from, *to))
      found.push_back(i);
  }
  if (found.empty()) refuse(kKey, fmt::format("the network has no line {} in service", name));
  if (circuit == 0) return found;
  if (circuit > found.size())
    refuse(kKey, fmt::format("the network has no line {}: the circuits in service are #1 to #{}", name,
                             found.size()));
  return {found[circuit - 1]};
}

LimitList named_limits(const Network& network, const std::vector<LineLimit>& named) {
  LimitList of_pair(network.lines.size());
  LimitList of_circuit(of_pair.size());
  for (const LineLimit& limit : named) {
    LimitList& list = limit.line.find('#') == std::string::npos ? of_pair : of_circuit;
    for (const std::size_t line : lines_named(network, limit.line)) {
      if (list[line]) refuse(kKey, fmt::format("line {} is given twice", limit.line));
      list[line] = limit.limit_mw;
    }
  }
  std::ranges::transform(of_circuit, of_pair, of_pair.begin(),
                         [](auto one, auto all) { return one ? one : all; });
  return of_pair;
}

LimitList limits_of(const GridScenario& grid) {
  LimitList limits(grid.network.lines.size());
  if (const auto* named = std::get_if<std::vector<LineLimit>>(&grid.limits))
    return named_limits(grid.network, *named);
  if (const auto* every = std::get_if<double>(&grid.limits)) {
    std::ranges::fill(limits, *every);
  } else if (const auto* peaks = std::get_if<PeakLimits>(&grid.limits)) {
    require_between("network.peak_run_h", peaks->run_h, 256 * grid.time.step_h, 6e7 * grid.time.step_h);
    require_between("network.peak_factor", peaks->factor[0], 0.01, 100);
    require_between("network.peak_factor", peaks->factor[1], peaks->factor[0], 100);
    std::ranges::fill(limits, kMostLimitMw);
  } else {
    std::ranges::transform(grid.network.lines, limits.begin(), [](const Line& line) {
      return line.rating_mw.value_or(kMostLimitMw) < kMostLimitMw ? line.rating_mw : std::nullopt;
    });
  }
  return limits;
}

}  // namespace

std::vector<LimitedLine> limited_lines(const GridScenario& grid, const DcNetwork& network) {
  const LimitList limits = limits_of(grid);
  const std::vector<std::string> names = line_names(grid.network);
  std::vector<LimitedLine> lines;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    if (!limits[i]) continue;
    require_between(kKey, *limits[i], 1e-9, kMostLimitMw);
    lines.push_back({i, names[i], *limits[i], grid.base_flow ? network.base_flows_mw()[i] : 0});
  }
  if (lines.empty()) {
    refuse(kKey,
           R"(no line has a limit, so none can overload; give one number for all, or a table such as { ")" +
               names.front() + R"(" = 100 })");
  }
  const auto loading = [](const LimitedLine& line) { return std::abs(line.base_mw) / line.limit_mw; };
  if (const LimitedLine& worst = *std::ranges::max_element(lines, {}, loading); loading(worst) >= 1) {
    refuse(kKey,
           fmt::format(
               "the base case already overloads line {}, with {:.5g} MW against a limit of {:g} MW. Raise "
               "the limit, change the dispatch, or set network.base_flow = false to study the "
               "fluctuations alone",
               worst.name, std::abs(worst.base_mw), worst.limit_mw));
  }
  return lines;
}

}  // namespace windtail::grid
