// All that an estimator may know of a scenario.
#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "core/budget.hpp"
#include "estimate/table/state_space.hpp"
#include "sampler/sampler.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

/// `guided` steers weighted particles by a table of the whole state.
struct Particles {
  ParticleSamplers samplers;
  /// Makes the samplers follow a table with about this many entries.
  std::function<void(double entries, const Budget&)> solve_table;
  std::function<StateSpace()> state_space;
};

/// `guided` splits by a score from tables of the state's parts. This solves them, and makes samplers with
/// it.
using GuidedScore = std::function<Samplers(const Budget&)>;

/// `guided` steers whole paths, and weighs them.
struct Steering {
  WeightedSamplers samplers;
  /// What one of their steps costs, in those of a plain path.
  double step_cost = 1;
};

struct Problem {
  Samplers samplers;
  std::variant<Particles, GuidedScore> guide;
  /// If given, `guided` tries this before a GuidedScore. It makes samplers of steered paths, or none if it
  /// cannot.
  std::function<Steering()> steered;
  /// The steps are so short that a GuidedScore sees the event coming. Then splitting may also take the place
  /// of steering that is sound but dear.
  bool has_fine_steps = false;
  /// The model knows that no path can reach the event.
  bool impossible = false;
  std::string why_impossible = "the event is out of this model's reach, even in its worst weather and demand";
  /// What one of its steps costs. The default budget of steps is divided by it.
  std::uint32_t step_cost = 1;
  /// For an event with several causes: replaces each share's number by the model's own, and names it.
  std::function<void(LineShare&)> name_cause;
  /// The status and the warnings that every result has on account of what the model was made from.
  RunReport of_input;
};

}  // namespace windtail::estimate
