// From a built model to what the estimators see of it.
#pragma once

#include "estimate/problem.hpp"
#include "estimate/table/solver.hpp"
#include "questions/device.hpp"

namespace windtail::questions {

/// If the model's step is steerable, `guided` solves a table over its state_space(). If not, it splits by the
/// step's score.
template <class Built>
estimate::Problem problem_of(const std::shared_ptr<const Built>& model, const Device& device) {
  const auto samplers = device.samplers(*model);
  estimate::Problem problem{.samplers = {samplers.begin(), samplers.end()},
                            .impossible = model->event_is_impossible(),
                            .step_cost = step_cost(model->step())};
  if constexpr (lanes::Steerable<StepOf<Built>>) {
    problem.guide =
        estimate::Particles{samplers,
                            [model, samplers](double entries, const Budget& budget) {
                              estimate::solve_table(model->state_space(), entries, samplers, budget);
                            },
                            [model] { return model->state_space(); }};
  } else {
    problem.guide = [samplers](const Budget& /*budget*/) { return Samplers(samplers); };
  }
  return problem;
}

}  // namespace windtail::questions
