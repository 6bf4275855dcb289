// Grows the hidden states one at a time, and keeps the best number by BIC or AIC.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/doubts.hpp"
#include "core/require.hpp"
#include "models/farm/checks.hpp"
#include "models/farm/farm.hpp"
#include "models/farm/keys.hpp"
#include "models/farm/quantiles.hpp"
#include "models/farm/search.hpp"

namespace windtail {
namespace {

constexpr std::size_t kMostChances = 2'000'000;

void check(const FarmFitOptions& options, std::size_t turbines) {
  scenario::check_options(options);
  require_between("hidden", static_cast<double>(options.min_hidden), 1, farm::kMostHidden);
  require_between("hidden", static_cast<double>(options.max_hidden), static_cast<double>(options.min_hidden),
                  farm::kMostHidden);
  const std::size_t chances = (options.kind == FarmKind::kSeparate ? turbines : 1) * options.max_hidden *
                              options.levels * options.levels;
  if (chances > kMostChances)
    refuse("levels", fmt::format("the model would hold {} chances, and the limit is {}; use fewer levels or "
                                 "hidden states, or --kind tied",
                                 chances, kMostChances));
}

FarmScore score_of(const farm::Candidate& candidate, const farm::Observations& seen) {
  const std::size_t hidden = candidate.model.initial.size();
  const std::size_t parameters = hidden * hidden - 1 + seen.tables * hidden * seen.levels * (seen.levels - 1);
  const auto count = static_cast<double>(parameters);
  return {hidden, candidate.log_likelihood, parameters, 2 * count - 2 * candidate.log_likelihood,
          count * std::log(static_cast<double>(seen.steps.size())) - 2 * candidate.log_likelihood};
}

/// Chances keep nine decimals, so that what is stored and what is checked is one model.
std::vector<double> stored(std::span<const double> law) {
  std::vector<double> row(law.begin(), law.end());
  for (double& chance : row) chance = std::round(chance * 1e9) / 1e9;
  return row;
}

Farm farm_of(const farm::Hmm& model, const FarmRecords& records, const FarmFitOptions& options) {
  Farm farm{options.kind, records.power_kw.size(), options.rated_kw,
            static_cast<double>(records.step_s) / 3600, stored(model.initial)};
  for (const std::vector<double>& row : model.transitions) farm.hidden_transitions.push_back(stored(row));
  const std::size_t levels = options.levels;
  for (std::size_t first = 0; first < model.cells.front().size(); first += levels * levels) {
    for (const std::vector<double>& cells : model.cells) {
      for (std::size_t level = 0; level < levels; ++level)
        farm.level_transitions.push_back(stored(std::span(cells).subspan(first + level * levels, levels)));
    }
  }
  return farm;
}

/// The stored form of a candidate, for writing and reading alike. The job fixes the length of each list.
void for_stored_lists(farm::Candidate& candidate, const std::function<void(std::span<double>)>& visit) {
  visit({&candidate.log_likelihood, 1});
  visit(candidate.model.initial);
  for (std::size_t state = 0; state < candidate.model.initial.size(); ++state) {
    visit(candidate.model.transitions[state]);
    visit(candidate.model.cells[state]);
  }
}

/// A checkpoint keeps the models of each size.
std::vector<farm::Candidate> grow_once(const std::vector<farm::Candidate>& parents,
                                       const farm::Observations& seen, const FarmFitOptions& options,
                                       const Threads& threads, Budget& budget) {
  const std::size_t hidden = parents.front().model.initial.size() + 1;
  const Numbers kept = budget.once(fmt::format("{} hidden states", hidden), [&] {
    Numbers numbers;
    for (farm::Candidate& grown : farm::grow(parents, seen, options, threads, budget))
      for_stored_lists(grown, [&](std::span<double> list) { append_all(numbers, list); });
    return numbers;
  });
  const std::vector<double> law(hidden);
  std::vector<farm::Candidate> candidates;
  for (NumberReader next(kept); !next.done();) {
    candidates.push_back({{law, Rows(hidden, law), Rows(hidden, std::vector<double>(seen.cells()))}});
    for_stored_lists(candidates.back(), [&](std::span<double> list) { next.read_all(list); });
  }
  return candidates;
}

/// Tries models of the farm's total, from the quickest to fit. Each is what --kind total would give with its
/// levels and hidden states. Fine levels matter most, as a calm's output lies within one or two of them.
std::optional<StoreTest> recommend(const FarmRecords& records, FarmFitOptions options,
                                   const StoreTest& failed, const Threads& threads, const Budget& budget) {
  constexpr std::size_t kMostHiddenTried = 3;
  constexpr std::array<std::size_t, 4> kLevelsTried{21, 41, 81, 161};
  options.kind = FarmKind::kTotal;
  std::optional<StoreTest> nearest;
  std::array<std::vector<farm::Candidate>, kLevelsTried.size()> fits;
  for (std::size_t turn = 0; turn < kMostHiddenTried * fits.size() && !budget.cut_short(); ++turn) {
    options.levels = kLevelsTried.at(turn % fits.size());
    const farm::Observations seen = farm::observe(records, options);
    std::vector<farm::Candidate>& best = fits.at(turn % fits.size());
    best =
        best.empty() ? std::vector{farm::fit_plain(seen)} : farm::grow(best, seen, options, threads, budget);
    const Farm model = farm_of(best.front().model, records, options);
    const StoreTest test = farm::with_model(failed, model, farm::simulate(model, options.run.seed));
    if (farm::misfit(test) < farm::misfit(nearest.value_or(failed))) nearest = test;
    // One that barely passes may fail on a slightly different store, so finer levels are tried too.
    constexpr double kClearPass = 0.7;
    if (farm::misfit(nearest.value_or(failed)) <= (options.levels == kLevelsTried.back() ? 1 : kClearPass))
      break;
  }
  return nearest;
}

}  // namespace

FarmFit fit_farm(const FarmRecords& records, const FarmFitOptions& options) {
  check(options, records.power_kw.size());
  const farm::Observations seen = farm::observe(records, options);
  const Threads threads(options.run.threads);
  Budget budget(options.run);
  FarmFit fit{.turbine_names = records.turbine_names,
              .records = records.time_s.size(),
              .transitions = seen.steps.size(),
              .file = records.file,
              .notes = records.notes,
              .criterion = options.criterion};
  const auto criterion = options.criterion == Criterion::kAic ? &FarmScore::aic : &FarmScore::bic;

  for (std::vector best{farm::fit_plain(seen)};; best = grow_once(best, seen, options, threads, budget)) {
    const FarmScore score = score_of(best.front(), seen);
    const bool last = score.hidden == options.max_hidden || budget.cut_short();
    if (score.hidden < options.min_hidden && !last) continue;
    if (fit.candidates.empty() || score.*criterion < fit.score.*criterion) {
      fit.score = score;
      fit.farm = farm_of(best.front().model, records, options);
    }
    fit.candidates.push_back(score);
    if (last) break;
  }
  const bool finished = !budget.cut_short();
  std::ranges::stable_sort(fit.candidates, {}, criterion);
  if (fit.candidates.size() > 1 && fit.score.hidden == options.max_hidden)
    fit.notes.emplace_back(
        "the most hidden states that were tried are the best, so more may be better still");
  if (fit.score.parameters > seen.steps.size() * farm::movers(fit.farm) / 10)
    fit.notes.emplace_back(
        "there are under ten observations for each parameter, so the fit follows their noise");
  fit.quantiles = farm::compare_quantiles(fit.farm, seen, options.run.seed, threads);
  const farm::Simulated simulated = farm::simulate(fit.farm, options.run.seed);
  fit.distribution = farm::compare_distributions(seen, simulated);
  fit.correlations = farm::compare_correlations(records, simulated);
  if (const std::optional<StoreTest> replayed = farm::replayed_test(records, options.demand_kw)) {
    fit.store_test = farm::with_model(*replayed, fit.farm, simulated);
    if (!fit.store_test->passes)
      fit.recommended = recommend(records, options, *fit.store_test, threads, budget);
  }
  fit.run = budget.report(finished);
  add_doubts(fit.run, records.warnings);
  fit.run.device = "cpu";
  return fit;
}

}  // namespace windtail
