// The methods take turns within each repeat, so that a machine whose speed drifts treats them alike.
#include "questions/compare/contest.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "estimate/importance.hpp"
#include "questions/options.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail {
namespace questions {
namespace {

constexpr std::uint64_t kMostCrudeSteps = 1'000'000'000;
/// Enough to time CMC where it is not among the methods.
constexpr std::uint64_t kTimingSteps = 100'000'000;

std::vector<Method> methods_of(const CompareOptions& options) {
  if (!options.methods.empty()) return options.methods;
  return {Method::kCmc, Method::kFns, Method::kFixedEffort, Method::kFixedSplitting, Method::kGuided};
}

/// The options of one run. Its seed depends on its method, not on that method's place in the list.
RiskOptions options_of_run(const CompareOptions& options, Method method, std::uint64_t point,
                           std::uint64_t repeat) {
  RiskOptions each{.method = method, .rel_error = options.rel_error, .run = options.run};
  if (estimate::is_splitting(method)) each.splitting = options.splitting;
  if (options.repeats && each.run.on_progress) {
    each.run.on_progress = [&options, repeat](Progress progress) {
      progress.activity =
          fmt::format("repeat {} of {}, {}", repeat + 1, options.repeats.value(), progress.activity);
      options.run.on_progress(progress);
    };
  }
  // The first release gave every method the job's seed. What its checkpoints have finished is kept.
  const bool is_first = point == 0 && repeat == 0;
  if (is_first && (method == Method::kCmc || estimate::has_finished(each))) return each;
  constexpr std::uint64_t kRoomForRepeats = 1 << 16;
  constexpr std::uint64_t kRoomForMethods = 16;
  each.run.seed = seed_of_round(options.run.seed, (point * kRoomForRepeats + repeat) * kRoomForMethods +
                                                      static_cast<std::uint64_t>(method));
  return each;
}

/// Adds a method's runs to the report of all. Only the first run that ended badly says why.
void record(RunReport& whole, const MethodRuns& method) {
  const auto has_failed = [&](const RiskResult& run) {
    const bool was_capped = method.projected && run.run.status == Status::kOutOfBudget;
    return run.run.status != Status::kConverged && !was_capped;
  };
  const auto first_failed = std::ranges::find_if(method.runs, has_failed);
  for (auto run = method.runs.begin(); run != method.runs.end(); ++run) {
    RunReport part = run->run;
    if (!has_failed(*run)) {
      part.status = Status::kConverged;
    } else if (run != first_failed) {
      part.warnings.clear();
    } else {
      const std::string how_many = fmt::format(
          ", in {} of {} repeats", std::ranges::count_if(method.runs, has_failed), method.runs.size());
      part.warnings.back().insert(
          0, fmt::format("{}{}: ", method_name(run->method), method.runs.size() > 1 ? how_many : ""));
    }
    absorb(whole, part);
  }
}

}  // namespace

void check(const CompareOptions& options) {
  scenario::check_options(options);
  check(options.splitting);
  const std::vector<Method> methods = methods_of(options);
  for (const Method method : methods) {
    if (method == Method::kAuto) refuse("methods", "auto is a choice among the others; name them");
    if (std::ranges::count(methods, method) > 1)
      refuse("methods", std::string(method_name(method)) + " is named twice");
  }
  if (options.full_cmc && std::ranges::count(methods, Method::kCmc) == 0)
    refuse("full-cmc", "needs cmc among the methods");
  if (std::ranges::none_of(methods, estimate::is_splitting))
    refuse_any(options.splitting, "needs fns, fixed-effort or fixed-splitting among the methods");
}

void Contest::run_once(MethodRuns& method, RiskOptions options, std::uint64_t crude_steps) const {
  const std::uint64_t cap = crude_steps / experiment_.step_cost();
  const bool is_capped = options.method == Method::kCmc && cap < experiment_.most_steps(options.run);
  if (is_capped) options.run.max_steps = cap;
  RunReport& run = method.runs.emplace_back(experiment_.run_method(options)).run;
  if (!is_capped || run.status != Status::kOutOfBudget || run.path_steps < cap) return;
  method.projected = true;
  std::erase_if(run.warnings, [](const std::string& text) { return text.starts_with("stopped early"); });
}

Comparison Contest::run(const CompareOptions& options, std::uint64_t point) {
  estimate::check(options.splitting.importance, experiment_.problem());
  const std::vector<Method> methods = methods_of(options);
  std::erase_if(done_, [](const auto& entry) { return estimate::is_splitting(entry.first); });
  std::vector<Method> wanted = methods;
  std::erase_if(wanted, [&](Method method) { return done_.contains(method); });
  if (std::ranges::count(methods, Method::kCmc) == 0 && !done_.contains(Method::kCmc))
    run_once(done_[Method::kCmc], options_of_run(options, Method::kCmc, point, 0), kTimingSteps);

  for (std::size_t turn = 0; turn < options.repeats.value_or(1) * wanted.size(); ++turn) {
    const Method method = wanted[turn % wanted.size()];
    std::vector<RiskResult>& runs = done_[method].runs;
    run_once(done_[method], options_of_run(options, method, point, turn / wanted.size()),
             options.full_cmc ? UINT64_MAX : kMostCrudeSteps);
    if (runs.back().run.status == Status::kInterrupted) break;
  }

  std::vector<MethodRuns> ran;
  RunReport report{.device = device_name_};
  for (const Method method : methods) {
    if (!done_.contains(method)) continue;
    ran.push_back(done_.at(method));
    if (std::ranges::count(wanted, method) > 0) record(report, ran.back());
  }
  const MethodRuns crude = done_.contains(Method::kCmc) ? done_.at(Method::kCmc) : MethodRuns{};
  Comparison comparison = price(ran, crude, experiment_.steps_per_path(), options.rel_error);
  report.status = std::max(report.status, comparison.run.status);
  std::ranges::move(comparison.run.warnings, std::back_inserter(report.warnings));
  report.seed = options.run.seed;
  comparison.run = report;
  return comparison;
}

}  // namespace questions

Comparison compare(const Scenario& scenario, const CompareOptions& options) {
  questions::check(options);
  return questions::Contest(scenario, questions::Device(options.run)).run(options);
}

}  // namespace windtail
