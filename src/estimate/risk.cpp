// Starts the estimator, and gives a true interval where replicas have none to offer.
#include "estimate/risk.hpp"

#include <fmt/format.h>

#include "estimate/choice.hpp"
#include "estimate/guided.hpp"
#include "estimate/result_numbers.hpp"
#include "estimate/splitting.hpp"

namespace windtail::estimate {
namespace {

/// Above this, the rare miss is what matters, and replicas that aim at hits have not seen it.
constexpr double kNearlyCertain = 0.98;

/// The paths behind an upper bound: 4,096 give 9e-4, and long paths get fewer.
std::uint64_t paths_for_bound(const Sampler& sampler) {
  return std::clamp(100'000'000U / sampler.steps_per_path(), 512U, 4096U);
}

RiskResult run_impossible(const Problem& problem, const RiskOptions& options, Crude& crude) {
  RiskResult result =
      crude.result(crude.run_to_paths(options.paths.value_or(paths_for_bound(*problem.samplers.front()))));
  result.run.warnings.push_back(problem.why_impossible);
  return result;
}

/// Replicas that are all 0, or all nearly 1, have no spread to trust. A count of plain paths gives an exact
/// interval.
void bound(RiskResult& result, Crude& crude, const Sampler& sampler, Budget& budget) {
  const bool no_hit = result.probability.value == 0;
  crude.run_to_paths(paths_for_bound(sampler));
  result.probability = crude.probability();
  result.paths = crude.paths();
  result.run.path_steps = budget.spent();
  result.run.seconds = budget.seconds_worked();
  if (!no_hit || result.replicas == 0) return;
  result.run.status = std::max(result.run.status, Status::kUntrusted);
  result.run.warnings.push_back(
      fmt::format("no replica reached the event; the interval is that of {} plain paths", crude.paths()));
}

RiskResult run_method(const Problem& problem, const RiskOptions& options, Crude& crude, Budget& budget) {
  if (options.paths) return crude.result(crude.run_to_paths(*options.paths));
  const auto* particles = std::get_if<Particles>(&problem.guide);
  switch (options.method) {
    case Method::kAuto: return run_cheapest(problem, options, crude, budget);
    case Method::kCmc: return crude.result(crude.run_to_error(options.rel_error));
    case Method::kGuided:
      return particles != nullptr ? Guided(*particles, options, budget).sample().finish(options)
                                  : run_cheapest(problem, options, crude, budget);
    default: return Splitting(problem.samplers, options, budget).finish(options);
  }
}

RiskResult run(const Problem& problem, const RiskOptions& options, Count counted, Budget& budget) {
  Crude crude(problem.samplers, options.run.seed, budget, counted);
  if (problem.impossible) return run_impossible(problem, options, crude);
  RiskResult result = run_method(problem, options, crude, budget);
  const Estimate& found = result.probability;
  if (result.method != Method::kCmc && (found.value == 0 || found.low > kNearlyCertain))
    bound(result, crude, *problem.samplers.front(), budget);
  return result;
}

}  // namespace

RiskResult risk(const Problem& problem, const RiskOptions& options, Count counted) {
  Budget budget(options.run);
  std::optional<RiskResult> fresh;
  const std::string name =
      fmt::format("{} to {}, {} paths, {} replicas", method_name(options.method), options.rel_error,
                  options.paths.value_or(0), options.replicas.value_or(0));
  const Numbers kept = budget.once(name, [&] {
    fresh = run(problem, options, counted, budget);
    // A result with a warning is worked out again from its tallies.
    return fresh->run.warnings.empty() ? to_numbers(*fresh) : Numbers{};
  });
  RiskResult result = fresh ? *fresh : from_numbers(kept, budget.report(true));
  // A tally of their own, as results of the first release have no candidates.
  const std::string of_candidates = "candidates of " + name;
  if (fresh && !kept.empty() && !fresh->candidates.empty() && budget.checkpoint() != nullptr) {
    budget.checkpoint()->put(of_candidates, to_numbers(fresh->candidates));
  } else if (const Numbers* candidates = fresh ? nullptr : budget.recall(of_candidates)) {
    result.candidates = candidates_from_numbers(*candidates);
  }
  return result;
}

}  // namespace windtail::estimate
