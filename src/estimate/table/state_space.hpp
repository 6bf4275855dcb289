// What a model tells the solver of the guide's table: the axes of its state, and what one step does along
// each.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include "lanes/score.hpp"
#include "plant/parts.hpp"

namespace windtail::estimate {

inline constexpr std::size_t kNoisyAxes = lanes::Guide::kStoreAxis;
inline constexpr std::size_t kMostSources = lanes::Guide::kMostSources;
/// Axes reach this many standard deviations, which covers chances down to about 1e-14.
inline constexpr double kAxisReach = 7.5;

/// The normal law of a value after one step.
struct Move {
  double mean = 0;
  double deviation = 0;
};

/// A coordinate that noise moves, independently of the others. An empty range means that it does not matter.
struct NoisyAxis {
  plant::Interval range;
  std::function<Move(double)> move;
  /// The deviation in which shifts of its noise are measured.
  double noise = 0;
  /// It is a length, so what falls below 0 comes back above it.
  bool reflects = false;
  /// Its share of the table. All axes are refined together from these proportions.
  double usual_nodes = 32;
  /// Its value if it does not matter.
  float resting = 0;
};

/// A coordinate that the others fill and drain, such as a battery's charge. A model may have none.
struct StoreAxis {
  plant::Interval range;
  float resting = 0;
  /// If given, the store is cut down to this at any step whose NodeStep::cut_margin is 0 or more.
  std::optional<float> cut_to;
};

/// The nodes of a slice that differ only in their store.
struct NodeLine {
  std::int32_t step = 0;
  float slice_steps = 1;
  std::array<float, kNoisyAxes> coordinates{};
  std::span<const float> stores;
};

/// What the model does at one of them.
struct NodeStep {
  float margin = 0;
  float store_after = 0;  ///< After a whole slice with the other coordinates held.
  float cut_margin = 0;
};

/// An axis as users know it, such as "charge_wh". Their value is offset + scale × the model's own.
struct AxisName {
  std::string name;  ///< Empty if the model has no such axis.
  double scale = 1;
  double offset = 0;
};

struct StateSpace {
  std::int32_t steps = 0;
  std::array<NoisyAxis, kNoisyAxes> noisy;
  StoreAxis store;

  /// Fills in a NodeStep for each of the line's stores.
  std::function<void(const NodeLine&, std::span<NodeStep>)> evaluate;
  /// Steps with equal phases have equal outcomes, which saves the solver from repeating them.
  std::function<std::int64_t(std::int32_t step)> phase = [](std::int32_t step) { return step; };
  /// Within a slice the axes move one after another. The slowest should come first in this list.
  std::array<std::size_t, kNoisyAxes> slowest_first{0, 1, 2};

  /// How much of its axis's shift each source's normal takes.
  std::array<float, kMostSources> shift_shares{1, 1, 1, 1};
  /// The step's kJumpAxis, and 1 if the event lies at its high end or else -1.
  std::size_t jump_axis = 0;
  float jump_direction = 1;

  /// The sources whose normal matters to the first state, and the guide's log chance from the state that some
  /// normals give.
  std::array<bool, kMostSources> random_start{};
  std::function<float(const lanes::Guide&, const float* normals)> log_chance_at_start;

  /// For importance functions on a grid: the axes of a lanes::TableScore, and the model's own score at a step
  /// and at coordinates along the other four.
  std::array<AxisName, lanes::TableScore::kAxes> names{AxisName{"step"}};
  std::function<float(std::int32_t step, const float* coordinates)> score;
};

/// All that follows from the step itself. The model then fills in `noisy`, and `store` with its own
/// `evaluate` if it has one.
template <lanes::Steerable Step>
StateSpace state_space_of(const Step& model) {
  StateSpace space{.steps = model.steps, .jump_axis = Step::kJumpAxis};
  space.evaluate = [model](const NodeLine& line, std::span<NodeStep> outcomes) {
    float state[Step::kWords] = {};
    std::copy_n(line.coordinates.begin(), Step::kNoisyAxes, state);
    outcomes.front().margin = model.settle(state, line.step).margin;
  };
  space.log_chance_at_start = [model](const lanes::Guide& guide, const float* normals) {
    float state[Step::kWords];
    model.start_from(state, normals);
    return guide.log_chance_from(model, state, 0);
  };
  for (std::size_t axis = 1; axis <= Step::kNoisyAxes; ++axis)
    space.names[axis].name = "x" + std::to_string(axis);
  space.score = [model](std::int32_t step, const float* coordinates) {
    float state[Step::kWords] = {};
    std::copy_n(coordinates, Step::kNoisyAxes, state);
    return model.score(state, step);
  };
  float low[Step::kWords];
  float high[Step::kWords];
  model.start_from(low, std::array{-1.0F, -1.0F, -1.0F, -1.0F}.data());
  model.start_from(high, std::array{1.0F, 1.0F, 1.0F, 1.0F}.data());
  for (std::size_t source = 0; source < Step::kSources; ++source)
    space.random_start[source] = model.uses(static_cast<int>(source)) && low[source] != high[source];
  return space;
}

double long_run_mean(const plant::Reverting& process);
/// The larger of its deviations at the start and after so many steps.
double widest_deviation(const plant::Reverting& process, std::int32_t steps);
/// The axis of an Ornstein-Uhlenbeck process, over all that it can reach in so many steps.
NoisyAxis reverting_axis(const plant::Reverting& process, std::int32_t steps);

/// Whether the jump axis forgets so much in a step that the event comes from a few large draws, at any
/// moment.
bool jumps(const StateSpace& space);

/// Chooses the nodes of each axis and the length of a slice, for a table of about so many entries.
lanes::Guide lay_out_table(const StateSpace& space, double entries);

}  // namespace windtail::estimate
