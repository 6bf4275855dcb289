// A user's grid has named axes in any order and in users' units. A kernel's table has the five axes of a
// lanes::TableScore, in the model's units. This file turns each into the other.
#include "estimate/importance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "estimate/table/node_outcomes.hpp"

namespace windtail::estimate {
namespace {

using lanes::TableScore;
using Node = std::array<std::int32_t, TableScore::kAxes>;

static_assert(kMaxImportanceNodes <= TableScore::kMostEntries);

/// As many as `guided` starts with. Much coarser nodes cannot follow the tail of the household's demand.
constexpr double kSplittingEntries = 3e6;

/// A table before its values are on a device.
struct HostTable {
  TableScore score;
  std::vector<float> values;
};

/// Visits the nodes in the order of a table without gaps: the last axis changes fastest.
void for_each_node(const TableScore& table, const std::function<void(const Node&)>& visit) {
  for (Node node{};;) {
    visit(node);
    std::size_t axis = node.size();
    while (axis > 0 && ++node[axis - 1] == table.axes[axis - 1].nodes) node[--axis] = 0;
    if (axis == 0) return;
  }
}

std::size_t place_of(const Node& node, const TableScore& table) {
  std::int32_t place = 0;
  for (std::size_t axis = 0; axis < node.size(); ++axis) place += node[axis] * table.axes[axis].stride;
  return static_cast<std::size_t>(place);
}

double coordinate_of(const lanes::TableAxis& axis, std::int32_t node) {
  return axis.low + node / double{axis.per_cell};
}

/// A slice holds the chance from its first step on, so that step is its node in time.
TableScore score_of(const lanes::Guide& guide) {
  TableScore table;
  table.axes[0] = {static_cast<float>(-guide.step_offset), std::ldexp(1.0F, -guide.slice_bits),
                   guide.last_slice + 1, guide.slice_size, guide.last_slice > 0};
  std::ranges::copy(guide.axes, table.axes + 1);
  return table;
}

[[noreturn]] void refuse_grid(const ImportanceGrid& grid, const std::string& key, const std::string& cause) {
  throw InputError({grid.file}, key, cause);
}

void check_shape(const ImportanceGrid& grid) {
  double nodes = 1;
  for (const ImportanceAxis& axis : grid.axes) {
    if (axis.nodes < 2)
      refuse_grid(grid, axis.name,
                  "has too few nodes: give two or more, or leave out an axis that does not matter");
    if (!(axis.from < axis.to) || std::max(-axis.from, axis.to) > 1e15)
      refuse_grid(grid, axis.name, "its nodes must rise, and lie within ±1e15");
    if (std::ranges::count(grid.axes, axis.name, &ImportanceAxis::name) > 1)
      refuse_grid(grid, axis.name, "is an axis twice");
    nodes *= static_cast<double>(axis.nodes);
  }
  if (nodes > kMaxImportanceNodes)
    refuse_grid(grid, "importance",
                fmt::format("has {} nodes, and the limit is {}", nodes, kMaxImportanceNodes));
  if (nodes != static_cast<double>(grid.values.size()))
    refuse_grid(grid, "importance", fmt::format("has {} values for {} nodes", grid.values.size(), nodes));
  // The event itself scores 1e30.
  if (!std::ranges::all_of(grid.values, [](float value) { return std::abs(value) <= 1e25F; }))
    refuse_grid(grid, "importance", "every value must be a number within ±1e25");
  if (const auto [least, most] = std::ranges::minmax(grid.values); least == most) {
    refuse_grid(grid, "importance",
                fmt::format("is {:g} everywhere, so it has no levels; it must rise toward the event", least));
  }
}

/// The kernels' axes, with the strides of the user's own order.
TableScore axes_of(const ImportanceGrid& grid, const StateSpace& space) {
  TableScore table;
  std::size_t stride = grid.values.size();
  for (const ImportanceAxis& axis : grid.axes) {
    const auto* named = std::ranges::find(space.names, axis.name, &AxisName::name);
    if (named == space.names.end() || axis.name.empty()) {
      std::vector<std::string> names;
      for (const AxisName& each : space.names) {
        if (!each.name.empty()) names.push_back(each.name);
      }
      refuse_grid(grid, axis.name, "is no axis of this scenario, which has " + listed(names));
    }
    stride /= axis.nodes;
    const double per_cell = static_cast<double>(axis.nodes - 1) * named->scale / (axis.to - axis.from);
    if (per_cell > 1e15) refuse_grid(grid, axis.name, "its nodes are too close together");
    table.axes[named - space.names.begin()] = {
        static_cast<float>((axis.from - named->offset) / named->scale), static_cast<float>(per_cell),
        static_cast<std::int32_t>(axis.nodes), static_cast<std::int32_t>(stride), true};
  }
  return table;
}

/// In the kernels' order, and without gaps.
HostTable packed_table(const TableScore& score, const std::vector<float>& values) {
  HostTable table{score};
  table.values.reserve(values.size());
  for_each_node(score, [&](const Node& node) { table.values.push_back(values[place_of(node, score)]); });
  std::int32_t stride = 1;
  for (lanes::TableAxis& axis : table.score.axes | std::views::reverse) {
    axis.stride = stride;
    stride *= axis.nodes;
  }
  return table;
}

/// The chance still to hit, h, is the ideal score of a path that nears the event gradually. But noise may
/// also carry a path into the event from a state of low h, between two looks. Such a hit has passed few
/// levels, so it weighs much, and a few of them make most of the variance. A state's share of the trials
/// should go with the root of the variance that it adds. So the score is the log of √(h² + c q (1 - h)²),
/// where q is the chance of such a leap within a slice, and c the slices of a usual stage.
HostTable table_for_splitting(const Particles& particles, double entries, const Budget& budget) {
  constexpr double kStagesInHorizon = 6;
  particles.solve_table(entries, budget);
  const GuideTable solved = particles.samplers.front()->copy_of_table();
  const lanes::Guide& layout = solved.settings;
  HostTable table = packed_table(score_of(layout), solved.log_chance);
  const StateSpace space = particles.state_space();
  Chains chains = chains_of(space, layout);
  NodeOutcomes outcomes(space, layout);
  const auto nodes = static_cast<std::size_t>(table.score.axes[0].stride);
  const double stage_slices = (layout.last_slice + 1) / kStagesInHorizon;
  for (std::int32_t slice = 0; slice <= layout.last_slice; ++slice) {
    outcomes.evaluate(((slice + 1) << layout.slice_bits) - layout.step_offset, chains);
    for (std::size_t node = 0; node < nodes; ++node) {
      double leap = 0;
      for (const std::vector<float>& along_axis : outcomes.passing_hit)
        leap += along_axis.empty() ? 0 : along_axis[node];
      if (leap == 0) continue;
      float& score = table.values[static_cast<std::size_t>(slice) * nodes + node];
      const double chance = lanes::exp(score);
      score = lanes::log(
          static_cast<float>(std::sqrt(chance * chance + stage_slices * leap * (1 - chance) * (1 - chance))));
    }
  }
  return table;
}

const Particles& with_axes(const Problem& problem) {
  const auto* particles = std::get_if<Particles>(&problem.guide);
  if (particles == nullptr)
    refuse("importance",
           "this model's state has too many axes for a function on a grid of nodes; splitting can take paper "
           "or table");
  return *particles;
}

/// The model's own score at the nodes of a table. It changes with time only if the model's phase does.
HostTable own_scores(const StateSpace& space, double entries) {
  TableScore table = score_of(lay_out_table(space, entries));
  const auto phases = std::views::iota(0, space.steps) | std::views::transform(space.phase);
  if (std::ranges::count(phases, space.phase(0)) == space.steps) table.axes[0] = {};
  std::vector<float> values;
  for_each_node(table, [&](const Node& node) {
    std::array<float, TableScore::kAxes> at{0, space.noisy[0].resting, space.noisy[1].resting,
                                            space.noisy[2].resting, space.store.resting};
    for (std::size_t axis = 0; axis < at.size(); ++axis) {
      if (table.axes[axis].is_read)
        at[axis] = static_cast<float>(coordinate_of(table.axes[axis], node[axis]));
    }
    values.push_back(space.score(std::max(static_cast<std::int32_t>(at[0]), 0), &at[1]));
  });
  return {table, values};
}

}  // namespace

void check(const Importance& importance, const Problem& problem) {
  if (importance.kind != ImportanceKind::kGrid) return;
  if (!importance.grid) refuse("importance", "its kind is a grid, and it has none");
  check_shape(*importance.grid);
  axes_of(*importance.grid, with_axes(problem).state_space());
}

ScoredSamplers::ScoredSamplers(const Problem& problem, const Importance& importance, const Budget& budget)
    : samplers_(problem.samplers) {
  const bool is_table = importance.kind == ImportanceKind::kTable;
  if (!is_table && importance.kind != ImportanceKind::kGrid) return;
  if (is_table) budget.show("solving the guide's table");
  if (const auto* guided_score = std::get_if<GuidedScore>(&problem.guide);
      is_table && guided_score != nullptr) {
    samplers_ = (*guided_score)(budget);
    return;
  }
  const Particles& particles = with_axes(problem);
  HostTable table =
      is_table ? table_for_splitting(particles, kSplittingEntries, budget)
               : packed_table(axes_of(*importance.grid, particles.state_space()), importance.grid->values);
  borrowed_ = particles.samplers;
  for (const auto& sampler : borrowed_) {
    sampler->table_device().clear();
    table.score.values = sampler->table_device().put(table.values);
    sampler->score_by(table.score);
  }
}

ScoredSamplers::~ScoredSamplers() {
  for (const auto& sampler : borrowed_) sampler->score_by({});
}

ImportanceGrid tabulate(const Problem& problem, ImportanceKind kind, double nodes, const Budget& budget) {
  const StateSpace space = with_axes(problem).state_space();
  HostTable table = kind == ImportanceKind::kTable ? table_for_splitting(with_axes(problem), nodes, budget)
                                                   : own_scores(space, nodes);
  ImportanceGrid grid{.values = std::move(table.values)};
  for (std::size_t i = 0; const lanes::TableAxis& axis : table.score.axes) {
    const auto& [name, scale, offset] = space.names[i++];
    if (!axis.is_read) continue;
    grid.axes.push_back({name, offset + scale * axis.low,
                         offset + scale * coordinate_of(axis, axis.nodes - 1),
                         static_cast<std::size_t>(axis.nodes)});
  }
  return grid;
}

}  // namespace windtail::estimate
