// Runs each method to one target, and prices its error in CMC's steps and seconds.
#include "windtail/compare.hpp"

#include <algorithm>

#include "core/budget.hpp"
#include "core/require.hpp"
#include "core/statistics.hpp"
#include "estimate/crude.hpp"
#include "questions/experiment.hpp"

namespace windtail {
namespace {

constexpr std::uint64_t kMostCrudeSteps = 1'000'000'000;
/// Enough to time CMC where it is not among the methods.
constexpr std::uint64_t kTimingSteps = 100'000'000;

std::vector<Method> methods_of(const CompareOptions& options) {
  if (options.methods.empty())
    return {Method::kCmc, Method::kFns, Method::kFixedEffort, Method::kFixedSplitting, Method::kGuided};
  for (const Method method : options.methods) {
    if (method == Method::kAuto) refuse("methods", "auto is a choice among the others; name them");
    if (std::ranges::count(options.methods, method) > 1)
      refuse("methods", std::string(method_name(method)) + " is named twice");
  }
  return options.methods;
}

MethodCost run_crude(const questions::Experiment& experiment, RiskOptions options, std::uint64_t most_steps) {
  options.method = Method::kCmc;
  const std::uint64_t budget = experiment.most_steps(options.run);
  const bool capped = most_steps < budget;
  options.run.max_steps = std::min(budget, most_steps);
  MethodCost cost{.risk = experiment.risk(options)};
  RunReport& run = cost.risk.run;
  cost.projected = capped && run.status == Status::kOutOfBudget && run.path_steps >= most_steps;
  if (cost.projected)
    std::erase_if(run.warnings, [](const std::string& text) { return text.starts_with("stopped early"); });
  return cost;
}

/// The most precise estimate of all, from which CMC's need is worked out.
double best_probability(const std::vector<MethodCost>& costs) {
  const auto error = [](const MethodCost& cost) {
    return cost.risk.run.status == Status::kUntrusted ? 1e9 : relative_error(cost.risk.probability);
  };
  return std::ranges::min_element(costs, {}, error)->risk.probability.value;
}

void price(std::vector<MethodCost>& costs, const RunReport& crude, double steps_per_path, double rel_error) {
  const double probability = best_probability(costs);
  if (probability <= 0 || probability >= 1 || crude.path_steps == 0) return;
  const double seconds_per_step = crude.seconds / static_cast<double>(crude.path_steps);
  for (MethodCost& cost : costs) {
    const RiskResult& risk = cost.risk;
    if (risk.method == Method::kCmc) {
      cost.speedup = cost.step_ratio = 1;
    } else if (risk.probability.std_error > 0) {
      const double steps =
          estimate::crude_paths(probability, relative_error(risk.probability)) * steps_per_path;
      cost.step_ratio = steps / static_cast<double>(risk.run.path_steps);
      cost.speedup = steps * seconds_per_step / risk.run.seconds;
    }
    if (cost.projected) {
      const double steps = estimate::crude_paths(probability, rel_error) * steps_per_path;
      cost.projected_path_steps = steps;
      cost.projected_seconds = steps * seconds_per_step;
    }
  }
}

}  // namespace

Comparison compare(const Scenario& scenario, const CompareOptions& options) {
  const std::vector<Method> methods = methods_of(options);
  const bool has_crude = std::ranges::count(methods, Method::kCmc) > 0;
  if (options.full_cmc && !has_crude) refuse("full-cmc", "needs cmc among the methods");
  const questions::Experiment experiment(scenario, questions::Device(options.run));

  Comparison comparison{.rel_error = options.rel_error};
  RiskOptions each{.rel_error = options.rel_error, .run = options.run};
  RunReport crude =
      has_crude ? RunReport{} : run_crude(experiment, each, kTimingSteps / experiment.step_cost()).risk.run;
  for (const Method method : methods) {
    each.method = method;
    comparison.methods.push_back(
        method == Method::kCmc
            ? run_crude(experiment, each,
                        options.full_cmc ? UINT64_MAX : kMostCrudeSteps / experiment.step_cost())
            : MethodCost{.risk = experiment.risk(each)});
    RunReport part = comparison.methods.back().risk.run;
    if (method == Method::kCmc) crude = part;
    if (comparison.methods.back().projected) part.status = Status::kConverged;
    if (part.status != Status::kConverged)
      part.warnings.back().insert(0, std::string(method_name(method)) + ": ");
    absorb(comparison.run, part);
    if (part.status == Status::kInterrupted) break;
  }
  price(comparison.methods, crude, experiment.steps_per_path(), options.rel_error);
  return comparison;
}

}  // namespace windtail
