// Chooses among the estimators, and gives a true interval where replicas have none to offer.
#include "estimate/risk.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "estimate/crude.hpp"
#include "estimate/splitting.hpp"

namespace windtail::estimate {
namespace {

/// The paths behind an upper bound: 4,096 give 9e-4, and long paths get fewer.
std::uint64_t paths_for_bound(const Sampler& sampler) {
  return std::clamp(100'000'000U / sampler.steps_per_path(), 512U, 4096U);
}

RiskResult run_impossible(const Problem& problem, const RiskOptions& options, Budget& budget) {
  Crude crude(problem.sampler, options.run.seed, budget);
  RiskResult result =
      crude.result(crude.run_to_paths(options.paths.value_or(paths_for_bound(problem.sampler))));
  result.run.warnings.emplace_back(
      "the event is out of this model's reach, even in its worst weather and demand");
  return result;
}

/// Replicas that are all 0, or all 1, have no spread. A count of plain paths gives an exact interval.
void bound(RiskResult& result, Crude& crude, const Sampler& sampler, Budget& budget) {
  const bool no_hit = result.probability.value == 0;
  crude.run_to_paths(paths_for_bound(sampler));
  result.probability = crude.probability();
  result.paths = crude.paths();
  result.run.path_steps = budget.spent();
  result.run.seconds = budget.seconds();
  if (!no_hit || result.replicas == 0) return;
  result.run.status = std::max(result.run.status, Status::kUntrusted);
  result.run.warnings.push_back(
      fmt::format("no replica reached the event; the interval is that of {} plain paths", crude.paths()));
}

/// Splitting has a least cost, below which a common event is cheaper to count.
bool crude_is_cheaper(Crude& crude, double rel_error) {
  constexpr double kLeastSplittingPaths = 50'000;
  crude.run_to_paths(1024);
  const double probability = crude.probability().value;
  return crude.hits() >= 5 &&
         (probability > 0.1 || crude_paths(probability, rel_error) < kLeastSplittingPaths);
}

}  // namespace

void check(const RiskOptions& options) {
  require_between("rel-error", options.rel_error, 1e-5, 0.5);
  const bool counts = options.method == Method::kCmc;
  if (options.paths && options.replicas) refuse("paths", "cannot go with --replicas");
  if (options.paths) {
    require_between("paths", static_cast<double>(*options.paths), 1, 1e15);
    if (!counts && options.method != Method::kAuto) {
      refuse("paths", fmt::format("is the effort of cmc; {} takes --replicas", method_name(options.method)));
    }
  }
  if (options.replicas) {
    require_between("replicas", static_cast<double>(*options.replicas), kLeastReplicas, kMostReplicas);
    if (counts) refuse("replicas", "is not for cmc, which takes --paths");
  }
}

RiskResult risk(const Problem& problem, const RiskOptions& options) {
  check(options);
  Budget budget(options.run);
  if (problem.impossible) return run_impossible(problem, options, budget);

  Crude crude(problem.sampler, options.run.seed, budget);
  if (options.paths) return crude.result(crude.run_to_paths(*options.paths));
  RiskOptions chosen = options;
  if (options.method == Method::kAuto) {
    const bool count =
        !options.replicas && (crude_is_cheaper(crude, options.rel_error) || budget.exhausted());
    chosen.method = count ? Method::kCmc : Method::kFns;
  }
  if (chosen.method == Method::kCmc) return crude.result(crude.run_to_error(options.rel_error));

  RiskResult result = run_splitting(problem.sampler, chosen, budget);
  if (result.probability.std_error == 0) bound(result, crude, problem.sampler, budget);
  return result;
}

}  // namespace windtail::estimate
