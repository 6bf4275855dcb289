// Chooses among the estimators, and gives a true interval where replicas have none to offer.
#include "estimate/risk.hpp"

#include <fmt/format.h>

#include "estimate/guided.hpp"
#include "estimate/result_numbers.hpp"
#include "estimate/splitting.hpp"
#include "estimate/steered.hpp"

namespace windtail::estimate {
namespace {

/// Above this, the rare miss is what matters, and replicas that aim at hits have not seen it.
constexpr double kNearlyCertain = 0.98;

/// `auto` first counts so many plain paths. With at least so many hits it knows what CMC would cost.
constexpr std::uint64_t kFirstLookPaths = 1024;
constexpr std::uint64_t kTellingHits = 5;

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

/// What splitting on a good score costs, in whole paths. Each stage takes five trials for a success, of about
/// two thirds of a path each.
double splitting_paths(double probability, double rel_error) {
  const double stages = std::max(std::log(probability) / std::log(0.2), 1.0);
  return 3.3 * stages * std::max(100.0 * 2 * kRoundReplicas, 2 * stages / (rel_error * rel_error));
}

Splitting split_by_guide(const GuidedScore& make_samplers, RiskOptions options, Budget& budget) {
  budget.show("solving the guide's tables");
  options.method = Method::kGuided;
  return {make_samplers(budget), options, budget};
}

/// Null if the model has no steered paths, or if their probe does not trust them.
std::unique_ptr<Steered> sound_steering(const Problem& problem, const RiskOptions& options, Budget& budget) {
  const WeightedSamplers samplers = problem.steered ? problem.steered() : WeightedSamplers{};
  if (samplers.empty()) return nullptr;
  auto steered = std::make_unique<Steered>(samplers, options.run.seed, budget);
  return steered->is_sound() ? std::move(steered) : nullptr;
}

/// Without a table of the whole state.
RiskResult run_guided(const Problem& problem, const RiskOptions& options, Budget& budget) {
  if (const auto steered = sound_steering(problem, options, budget)) return steered->sample().finish(options);
  return split_by_guide(std::get<GuidedScore>(problem.guide), options, budget).finish(options);
}

/// The cheapest method by counted steps. The clock has no say, so a seed keeps its digits.
RiskResult run_cheapest(const Problem& problem, const RiskOptions& options, Crude& crude, Budget& budget) {
  constexpr double kSteeredCost = 3;  // of a step, in plain ones
  if (options.replicas) return run_guided(problem, options, budget);
  crude.run_to_paths(kFirstLookPaths);
  const double probability = crude.probability().value;
  const auto count_beats = [&](double paths) {
    return budget.exhausted() ||
           (crude.hits() >= kTellingHits && crude_paths(probability, options.rel_error) < paths);
  };
  const auto count = [&] { return crude.result(crude.run_to_error(options.rel_error)); };
  if (count_beats(kSteeredCost * Steered::least_paths())) return count();

  if (const auto steered = sound_steering(problem, options, budget)) {
    const Forecast& forecast = steered->forecast();
    const double steps =
        std::max(forecast.steps_for(options.rel_error), kRoundReplicas * forecast.steps_each);
    const bool is_cheaper =
        kSteeredCost * steps < crude.steps_for(forecast.probability.value, options.rel_error);
    return is_cheaper ? steered->sample().finish(options) : count();
  }
  if (count_beats(splitting_paths(probability, options.rel_error))) return count();

  // Where the event comes without warning, no score sees it coming, and splitting costs more than a count.
  Splitting splitting = split_by_guide(std::get<GuidedScore>(problem.guide), options, budget);
  splitting.sample().give_way_to([&](double found) { return crude.steps_for(found, options.rel_error); });
  const RiskResult result = splitting.finish(options);
  return splitting.sample().gave_way() ? count() : result;
}

RiskResult run_cheapest(const Particles& problem, RiskOptions options, Crude& crude, Budget& budget) {
  const auto crude_steps = [&] { return crude.steps_for(crude.probability().value, options.rel_error); };
  const bool may_count = !options.replicas;
  if (may_count) {
    crude.run_to_paths(kFirstLookPaths);
    const bool common = crude.hits() >= kTellingHits &&
                        crude_steps() < Guided::least_steps(*problem.samplers.front(), options);
    if (common || budget.exhausted()) return crude.result(crude.run_to_error(options.rel_error));
  }

  Guided guided(problem, options, budget);
  const Forecast& forecast = guided.forecast();
  const double guided_steps = forecast.steps_for(options.rel_error);
  if (may_count && crude.hits() >= kTellingHits && crude_steps() < guided_steps) {
    return crude.result(crude.run_to_error(options.rel_error));
  }
  if (forecast.variance > 1 && !budget.exhausted()) {  // the table does not suit this event
    options.method = Method::kFns;
    Splitting splitting({problem.samplers.begin(), problem.samplers.end()}, options, budget);
    splitting.sample().extend(kLeastReplicas);
    const Forecast other = splitting.sample().forecast();
    // A method that misses the event's main part looks cheap, and gives itself away by a low value.
    if (other.probability.high >= forecast.probability.value &&
        other.steps_for(options.rel_error) < guided_steps) {
      return splitting.finish(options);
    }
  }
  return guided.sample().finish(options);
}

RiskResult run_method(const Problem& problem, const RiskOptions& options, Crude& crude, Budget& budget) {
  if (options.paths) return crude.result(crude.run_to_paths(*options.paths));
  const auto* particles = std::get_if<Particles>(&problem.guide);
  switch (options.method) {
    case Method::kAuto:
      return particles != nullptr ? run_cheapest(*particles, options, crude, budget)
                                  : run_cheapest(problem, options, crude, budget);
    case Method::kCmc: return crude.result(crude.run_to_error(options.rel_error));
    case Method::kGuided:
      return particles != nullptr ? Guided(*particles, options, budget).sample().finish(options)
                                  : run_guided(problem, options, budget);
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
  return fresh ? *fresh : from_numbers(kept, budget.report(true));
}

}  // namespace windtail::estimate
