// The sheet of `importance`.
#include <algorithm>

#include "questions/sheets/job.hpp"
#include "records/importance.hpp"

namespace windtail {

using namespace sheet;

namespace {

Listing nodes_listing(const ImportanceGrid& grid) {
  Listing listing{.comment = std::string(records::kImportanceBanner) + "1"};
  for (const ImportanceAxis& axis : grid.axes) {
    listing.columns.push_back({axis.name, 7});
    listing.shape.push_back(axis.nodes);
  }
  listing.columns.push_back({"importance", 7});
  listing.part = [&grid](std::size_t /*part*/) {
    return Listing::Part{grid.values.size(), [&grid](std::size_t row, std::size_t column) {
                           return column < grid.axes.size() ? records::coordinate_at(grid, row, column)
                                                            : double{grid.values[row]};
                         }};
  };
  return listing;
}

Axis nodes_axis(const ImportanceAxis& axis) {
  std::vector<std::string> nodes;
  for (std::size_t i = 0; i < axis.nodes; ++i) nodes.push_back(fmt::format("{:.4g}", axis.node(i)));
  return categories(axis.name, nodes);
}

/// Over the last axis and each one before it, with the others at their middle nodes.
Pictures sections(const ImportanceGrid& grid) {
  Pictures pictures;
  for (std::size_t across = 0; across + 1 < grid.axes.size(); ++across) {
    const ImportanceAxis& up = grid.axes.back();
    std::size_t middle = 0;
    std::size_t stride = 1;
    std::string held;
    for (std::size_t i = 0; const ImportanceAxis& axis : grid.axes) {
      const bool is_held = i != across && &axis != &up;
      middle = middle * axis.nodes + (is_held ? axis.nodes / 2 : 0);
      if (is_held) held += fmt::format(", at {} {:.4g}", axis.name, axis.node(axis.nodes / 2));
      if (i++ > across) stride *= axis.nodes;
    }
    HeatMap map{"The function" + held, nodes_axis(grid.axes[across]), nodes_axis(up), {"Importance"}};
    for (std::size_t row = 0; row < up.nodes; ++row) {
      map.values.emplace_back();
      for (std::size_t column = 0; column < grid.axes[across].nodes; ++column)
        map.values.back().push_back(grid.values[middle + column * stride + row]);
    }
    pictures.emplace_back(std::move(map));
  }
  return pictures;
}

}  // namespace

Sheet to_sheet(const Tabulation& result, const Scenario& scenario, const TabulateOptions& options) {
  const ImportanceGrid& grid = result.grid;
  List axes;
  for (const auto& [name, from, to, nodes] : grid.axes) {
    axes.emplace_back(Group{{"name", name, "axis"},
                            {"from", from, "from", fmt::format("{:.4g}", from)},
                            {"to", to, "to", fmt::format("{:.4g}", to)},
                            {"nodes", nodes, "nodes"}});
  }
  const auto [least, most] = std::ranges::minmax(grid.values);
  const std::string answer = fmt::format(
      "{} for {} runs from {:.3g} to {:.3g}, over {} nodes.",
      options.importance.kind == ImportanceKind::kTable ? "The guide's table" : "The paper's function",
      questions::event_text(scenario), least, most, count_text(grid.values.size()));
  return questions::job_sheet({.command = "importance",
                               .question = "How near is each state to the event?",
                               .answer = answer,
                               .figures = {paragraph(answer),
                                           table("axes", axes),
                                           {"nodes", grid.values.size()},
                                           {"min", double{least}},
                                           {"max", double{most}}},
                               .listing = nodes_listing(grid),
                               .pictures = [&] { return sections(grid); }},
                              result.run, options, scenario);
}

}  // namespace windtail
