// Grows the hidden states one at a time, and keeps the best number by BIC.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/doubts.hpp"
#include "core/require.hpp"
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
              .notes = records.notes};

  for (std::vector best{farm::fit_plain(seen)};; best = grow_once(best, seen, options, threads, budget)) {
    const FarmScore score = score_of(best.front(), seen);
    const bool last = score.hidden == options.max_hidden || budget.cut_short();
    if (score.hidden < options.min_hidden && !last) continue;
    if (fit.candidates.empty() || score.bic < fit.score.bic) {
      fit.score = score;
      fit.farm = farm_of(best.front().model, records, options);
    }
    fit.candidates.push_back(score);
    if (last) break;
  }
  const bool finished = !budget.cut_short();
  std::ranges::stable_sort(fit.candidates, {}, &FarmScore::bic);
  if (fit.candidates.size() > 1 && fit.score.hidden == options.max_hidden)
    fit.notes.emplace_back(
        "the most hidden states that were tried are the best, so more may be better still");
  if (fit.score.parameters > seen.steps.size() * farm::movers(fit.farm) / 10)
    fit.notes.emplace_back(
        "there are under ten observations for each parameter, so the fit follows their noise");
  fit.quantiles = farm::compare_quantiles(fit.farm, seen, options.run.seed, threads);
  fit.run = budget.report(finished);
  add_doubts(fit.run, records.warnings);
  fit.run.device = "cpu";
  return fit;
}

}  // namespace windtail
