// Matches named limits to lines, and refuses a base case that is already overloaded.
#include "models/grid/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/require.hpp"
#include "core/text.hpp"

namespace windtail::grid {
namespace {

constexpr const char* kKey = "network.limit_mw";
constexpr double kMostLimitMw = 1e9;

using LimitList = std::vector<std::optional<double>>;

/// The lines that "from-to" or "from-to#circuit" means.
std::vector<std::size_t> lines_named(const Network& network, const std::string& name, const char* key) {
  const std::vector<std::string> parts = split_outside_brackets(name, '#');
  const std::vector<std::string> ends = split_outside_brackets(parts.front(), '-');
  const auto from = to_number<std::int64_t>(ends.front());
  const auto to = to_number<std::int64_t>(ends.back());
  const std::size_t circuit = parts.size() == 2 ? to_number<std::size_t>(parts.back()).value_or(0) : 0;
  if (ends.size() != 2 || !from || !to || (parts.size() > 1 && circuit == 0))
    refuse(key, fmt::format(R"("{}" is no name of a line, such as "1-2" or "1-2#2")", name));
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < network.lines.size(); ++i) {
    if (std::minmax(network.lines[i].from, network.lines[i].to) == std::minmax(*from, *to))
      found.push_back(i);
  }
  if (found.empty()) refuse(key, fmt::format("the network has no line {} in service", name));
  if (circuit == 0) return found;
  if (circuit > found.size())
    refuse(key, fmt::format("the network has no line {}: the circuits in service are #1 to #{}", name,
                            found.size()));
  return {found[circuit - 1]};
}

LimitList named_limits(const Network& network, const std::vector<LineLimit>& named, const char* key) {
  LimitList of_pair(network.lines.size());
  LimitList of_circuit(of_pair.size());
  for (const LineLimit& limit : named) {
    require_between(key, limit.limit_mw, 1e-9, kMostLimitMw);
    LimitList& list = limit.line.find('#') == std::string::npos ? of_pair : of_circuit;
    for (const std::size_t line : lines_named(network, limit.line, key)) {
      if (list[line]) refuse(key, fmt::format("line {} is given twice", limit.line));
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
    return named_limits(grid.network, *named, kKey);
  if (const auto* every = std::get_if<double>(&grid.limits)) {
    std::ranges::fill(limits, *every);
  } else if (const auto* peaks = std::get_if<PeakLimits>(&grid.limits)) {
    require_between("network.peak_run_h", peaks->run_h, 256 * grid.time.step_h, 6e7 * grid.time.step_h);
    require_between("network.peak_factor", peaks->factor[0], 0.01, 100);
    require_between("network.peak_factor", peaks->factor[1], peaks->factor[0], 100);
    std::ranges::fill(limits, kMostLimitMw);
  } else {
    std::ranges::transform(
        grid.network.lines, limits.begin(), [&](const Line& line) -> std::optional<double> {
          if (line.rating_mw.value_or(kMostLimitMw) >= kMostLimitMw) return {};
          return std::min(line.rating_mw.value_or(0) * grid.rating_factor.value_or(1), kMostLimitMw);
        });
  }
  return limits;
}

/// Names the lines that the base flow overloads, the worst first, and what can be done.
void require_room(const GridScenario& grid, const std::vector<LimitedLine>& lines) {
  constexpr std::size_t kMostNamed = 6;
  const auto loading = [](const LimitedLine* line) { return std::abs(line->base_mw) / line->limit_mw; };
  std::vector<const LimitedLine*> over;
  for (const LimitedLine& line : lines) {
    if (loading(&line) >= 1) over.push_back(&line);
  }
  if (over.empty()) return;
  std::ranges::stable_sort(over, std::greater{}, loading);
  std::vector<std::string> parts;
  for (const LimitedLine* line : std::span(over).first(std::min(over.size(), kMostNamed)))
    parts.push_back(fmt::format("line {}, with {:.5g} MW against a limit of {:g} MW", line->name,
                                std::abs(line->base_mw), line->limit_mw));
  if (over.size() > kMostNamed) parts.push_back(fmt::format("and {} more", over.size() - kMostNamed));

  if (const std::vector<std::size_t> off = lines_out_of_service(grid); !off.empty()) {
    GridScenario intact = grid;
    intact.out_of_service.clear();
    limited_lines(intact, DcNetwork(grid.network));  // which refuses what is not the outage's doing
    throw Infeasible(InputError({}, "network.out_of_service",
                                fmt::format("{} overloads {}, by the base flow alone",
                                            outage_text(grid.network, off), fmt::join(parts, "; "))));
  }
  const double factor = std::ceil(100 * grid.rating_factor.value_or(1) * loading(over.front()) + 1e-9) / 100;
  const std::string scale = std::holds_alternative<Ratings>(grid.limits)
                                ? fmt::format(" or all by a network.rating_factor above {:g},", factor)
                                : "";
  refuse(
      kKey,
      fmt::format(
          "the base case already overloads {}. Raise single limits by network.override_mw,{} or switch lines "
          "off by network.out_of_service. network.base_flow = false studies the fluctuations alone",
          fmt::join(parts, "; "), scale));
}

}  // namespace

std::vector<std::size_t> lines_out_of_service(const GridScenario& grid) {
  std::set<std::size_t> off;
  for (const std::string& name : grid.out_of_service) {
    for (const std::size_t line : lines_named(grid.network, name, "network.out_of_service")) off.insert(line);
  }
  return {off.begin(), off.end()};
}

std::vector<LimitedLine> limited_lines(const GridScenario& grid, const DcNetwork& network) {
  if (grid.rating_factor && !std::holds_alternative<Ratings>(grid.limits))
    refuse("network.rating_factor", "goes only with limit_mw = \"ratings\"");
  const LimitList limits = limits_of(grid);
  const LimitList overrides = named_limits(grid.network, grid.overrides, "network.override_mw");
  const std::vector<std::string> names = line_names(grid.network);
  std::vector<LimitedLine> lines;
  bool any_limit = false;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    const std::optional<double> limit_mw = overrides[i] ? overrides[i] : limits[i];
    if (!limit_mw) continue;
    any_limit = true;
    require_between(kKey, *limit_mw, 1e-9, kMostLimitMw);
    if (network.branches()[i].susceptance != 0)
      lines.push_back({i, names[i], *limit_mw, grid.base_flow ? network.base_flows_mw()[i] : 0});
  }
  if (lines.empty() && any_limit) {
    throw Infeasible(
        InputError({}, "network.out_of_service",
                   outage_text(grid.network, lines_out_of_service(grid)) + " leaves no line with a limit"));
  }
  if (lines.empty()) {
    refuse(kKey,
           R"(no line has a limit, so none can overload; give one number for all, or a table such as { ")" +
               names.front() + R"(" = 100 })");
  }
  require_room(grid, lines);
  return lines;
}

}  // namespace windtail::grid
