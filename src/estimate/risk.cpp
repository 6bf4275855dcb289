// Starts the estimator, and gives a true interval where replicas have none to offer.
#include "estimate/risk.hpp"

#include <fmt/format.h>

#include "core/checksum.hpp"
#include "estimate/choice.hpp"
#include "estimate/guided.hpp"
#include "estimate/importance.hpp"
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

/// A function may vary on its grid and yet be the same on every path, as one of time alone is.
void refuse_if_flat(const ImportanceGrid& grid, const std::vector<Level>& levels, const Budget& budget) {
  const auto before_event = std::span(levels).first(levels.size() - 1);
  if (before_event.empty() || budget.exhausted() ||
      std::ranges::any_of(before_event, [](const Level& level) { return level.chance < 1; }))
    return;
  throw InputError(
      {grid.file}, "importance",
      fmt::format("does not rise where the paths go: all of the pilot's trials reached {:g}, and none "
                  "got higher before the event",
                  before_event.back().score));
}

RiskResult run_splitting(const Problem& problem, const RiskOptions& options, Budget& budget) {
  const Importance& importance = options.splitting.importance;
  const ScoredSamplers scored(problem, importance, budget);
  Splitting splitting(scored.samplers(), options, budget);
  if (importance.kind == ImportanceKind::kGrid && options.splitting.levels.empty())
    refuse_if_flat(*importance.grid, splitting.levels(), budget);
  return splitting.finish(options);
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
    default: return run_splitting(problem, options, budget);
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

/// Tallies belong together only if all of this is equal.
std::string tally_name(const RiskOptions& options) {
  std::string name = fmt::format("{} to {}, {} paths, {} replicas", method_name(options.method),
                                 options.rel_error, options.paths.value_or(0), options.replicas.value_or(0));
  const auto& [importance, levels, level_chance, successes, pilot_successes] = options.splitting;
  if (!is_given(options.splitting)) return name;
  name += fmt::format(", levels [{}] or at {}, {} and {} successes, importance {}", fmt::join(levels, " "),
                      level_chance.value_or(0), successes.value_or(0), pilot_successes.value_or(0),
                      static_cast<int>(importance.kind));
  if (importance.kind != ImportanceKind::kGrid) return name;
  for (const ImportanceAxis& axis : importance.grid->axes)
    name += fmt::format(" {} {} {} {}", axis.name, axis.from, axis.to, axis.nodes);
  return name + fmt::format(" {:08x}", crc32_of(importance.grid->values));
}

std::string name_of_score(const RiskResult& result, const Importance& asked) {
  if (result.method == Method::kCmc || (result.successes == 0 && result.levels.empty())) return "";
  if (asked.kind != ImportanceKind::kDefault) return importance_name(asked);
  return importance_name(
      {result.method == Method::kGuided ? ImportanceKind::kTable : ImportanceKind::kPaper});
}

}  // namespace

bool is_given(const SplittingOptions& options) {
  return options.importance.kind != ImportanceKind::kDefault || !options.levels.empty() ||
         options.level_chance || options.successes || options.pilot_successes;
}

bool is_splitting(Method method) {
  return method == Method::kFns || method == Method::kFixedEffort || method == Method::kFixedSplitting;
}

bool has_finished(const RiskOptions& options) {
  return Budget(options.run).recall(tally_name(options)) != nullptr;
}

RiskResult risk(const Problem& problem, const RiskOptions& options, Count counted) {
  Budget budget(options.run);
  std::optional<RiskResult> fresh;
  const std::string name = tally_name(options);
  const Numbers kept = budget.once(name, [&] {
    fresh = run(problem, options, counted, budget);
    // A result with a warning is worked out again from its tallies.
    return fresh->run.warnings.empty() ? to_numbers(*fresh) : Numbers{};
  });
  RiskResult result = fresh ? *fresh : from_numbers(kept, budget.report(true));
  const std::string of_details = "details of " + name;
  if (fresh && !kept.empty() && budget.checkpoint() != nullptr) {
    budget.checkpoint()->put(of_details, details_of(*fresh));
  } else if (const Numbers* details = fresh ? nullptr : budget.recall(of_details)) {
    add_details(result, *details);
  }
  result.importance = name_of_score(result, options.splitting.importance);
  return result;
}

}  // namespace windtail::estimate
