// First the whole box is searched. Then each key in turn is held a step to either side of the best, and the
// others are searched again. That finds a better number of turbines where the first search settled too soon,
// and shows which other plants cost about the same.
//
// With a simulated risk, all plants meet the same years. The search starts on few, and goes on near its best
// with four times as many, until that one's risk is well known. It has then chosen a plant that was lucky in
// those years. So the plant is judged on fresh ones, and made larger until it meets the target there.
#include "models/adequacy/design/search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/statistics.hpp"
#include "models/adequacy/costs.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail::adequacy_model {
namespace {

constexpr double kUsualWinnerError = 0.02;
/// The search's own error may be so many times that. A tenth more risk is only about a hundredth less cost.
constexpr double kSearchErrorFactor = 3;
constexpr std::uint64_t kFirstPaths = 256;
/// Without a target of the user's for the error: the most steps for one plant, in the search and on fresh
/// years.
constexpr double kMostSearchSteps = 6e7;
constexpr double kMostFreshSteps = 4e8;

constexpr double kNearCost = 1.02;
/// Plants differ if this share of the cost of their parts goes to other things.
constexpr double kLeastDifference = 0.04;
constexpr std::size_t kMostAlternatives = 4;

}  // namespace

PlantSearch::PlantSearch(const PlantSpace& space, PlantJudge& judge, const AdequacyOptions& options,
                         const Budget& budget)
    : space_(space),
      judge_(judge),
      options_(options),
      budget_(budget),
      evolution_(
          [this](const std::vector<Values>& plants) {
            budget_.show(fmt::format(
                "{} plants tried{}", judge_.plants_judged(),
                best_ && meets(*best_) ? fmt::format(", the cheapest for {:.5g}", best_->verdict.cost) : ""));
            std::vector<questions::Verdict> verdicts = judge_.judge(plants, trial_);
            for (std::size_t i = 0; i < plants.size(); ++i) keep({plants[i], verdicts[i]});
            return verdicts;
          },
          [&space](const Values& values) { return standing_cost_per_year(space.plant(values)); },
          options.run.seed) {}

void PlantSearch::keep(const Candidate& candidate) {
  if (is_stale_ || !best_ || questions::is_better(candidate.verdict, best_->verdict, target_))
    best_ = candidate;
  is_stale_ = false;
}

void PlantSearch::use(const Trial& trial) {
  remember_near_ones();
  evolution_.forget();
  trial_ = trial;
  is_stale_ = true;
}

void PlantSearch::run(double target) {
  target_ = target;
  enlarged_fraction_ = 0;
  if (!judge_.is_exact())
    use({options_.run.seed, std::min(kFirstPaths, options_.paths.value_or(kFirstPaths))});
  near_ones_.clear();
  best_ = evolution_.best(target);
  search_box();
  constexpr int kMostMoves = 8;
  for (int move = 0; move < kMostMoves && meets(*best_); ++move) {
    if (judge_.is_quick()) search_near(0.1);
    if (!search_beside()) break;
  }
  if (judge_.is_exact()) return;

  const double search_error = kSearchErrorFactor * options_.rel_error.value_or(kUsualWinnerError);
  while (const std::optional<std::uint64_t> paths = next_paths(search_error, kMostSearchSteps)) {
    // The cheapest plant has moved by about as much as its risk was in doubt.
    const double reach = std::clamp(1.5 * relative_error(best_->verdict.risk), 0.1, 0.5);
    use({options_.run.seed, std::min(*paths, 4 * trial_.paths)});
    search_near(reach);
  }
  last_search_trial_ = trial_;
  judge_afresh();
}

questions::SearchEffort PlantSearch::effort(std::size_t keys, bool is_local) const {
  if (judge_.is_quick()) return {is_local ? 8 * keys : 16 + 8 * keys, is_local ? 4e-4 : 2e-3, 200};
  if (judge_.is_exact()) return {4 + 4 * keys, 1e-3, 80};
  return {4 + (is_local ? 3 : 5) * keys, is_local ? 5e-3 : 1e-2,
          is_local ? 6 + 2 * static_cast<int>(keys) : 60};
}

std::vector<Span> PlantSearch::around(const Candidate& centre, double reach) const {
  std::vector<Span> spans = space_.box();
  for (std::size_t key = 0; key < spans.size(); ++key) {
    const double width = reach * space_.scale(key, centre);
    spans[key].from = std::max(spans[key].from, centre.values[key] - width);
    spans[key].to = std::min(spans[key].to, centre.values[key] + width);
  }
  return spans;
}

/// Each part by this share of itself. One that the plant does without comes in only once the share is large.
Values PlantSearch::grown(const Candidate& start, double share) const {
  Values values = start.values;
  for (std::size_t key = 0; key < values.size(); ++key) {
    const double more = share * values[key] + std::max(share - 0.5, 0.0) * space_.scale(key, start);
    values[key] = space_.box()[key].nearest(values[key] + more);
  }
  return values;
}

double PlantSearch::least_difference(const Candidate& from) const {
  return kLeastDifference * standing_cost_per_year(space_.plant(from.values));
}

void PlantSearch::search_box() {
  // The largest plant is the likeliest to meet the target, and the best for another target is a good guess.
  std::vector<Values> starts{space_.largest()};
  if (best_) starts.push_back(best_->values);
  evolution_.minimise(space_.box(), space_.box(), starts, target_, effort(space_.box().size(), false));
}

void PlantSearch::search_near(double reach) {
  const Candidate centre = best_.value();
  std::vector<Values> starts{centre.values};
  for (const double share : {reach / 4, reach, 4 * reach}) starts.push_back(grown(centre, share));
  evolution_.minimise(space_.box(), around(centre, reach), starts, target_,
                      effort(space_.box().size(), true));
}

Candidate PlantSearch::search_holding(const Candidate& centre, std::size_t key, double held) {
  std::vector<Span> box = space_.box();
  std::vector<Span> near = around(centre, 0.4);
  box[key] = near[key] = {held, held};
  std::vector<Values> starts{centre.values, grown(centre, 0.2), grown(centre, 2)};
  for (Values& start : starts) start[key] = held;
  questions::SearchEffort rough = effort(std::max<std::size_t>(box.size() - 1, 1), true);
  rough.tolerance = std::max(rough.tolerance, 2e-3);
  return evolution_.minimise(box, near, starts, target_, rough);
}

/// A plant may differ from the winner only by a part that is too large. So this keeps what it saves most on,
/// and searches the rest again.
Candidate PlantSearch::trimmed(const Candidate& other, const Candidate& winner) {
  const auto keys = std::views::iota(std::size_t{0}, other.values.size());
  const std::size_t key = std::ranges::max(keys, {}, [&](std::size_t each) {
    return space_.price(each) * (winner.values[each] - other.values[each]);
  });
  return search_holding(other, key, other.values[key]);
}

/// Returns whether that found a plant that is clearly cheaper.
bool PlantSearch::search_beside() {
  const Candidate centre = best_.value();
  const std::size_t keys = centre.values.size();
  for (std::size_t key = 0; key < keys; ++key) {
    const Span& span = space_.box()[key];
    const double shift = std::max(span.step, least_difference(centre) / space_.price(key));
    const bool is_coarse = span.step * space_.price(key) > 0.005 * centre.verdict.cost;
    if (!is_coarse && !judge_.is_quick()) continue;
    for (const double side : {-1.0, 1.0}) {
      const double held = span.nearest(centre.values[key] + side * (is_coarse ? span.step : shift));
      if (held == centre.values[key]) continue;
      search_holding(centre, key, held);
    }
  }
  return best_->verdict.cost < centre.verdict.cost * (judge_.is_exact() ? 0.9995 : 0.99);
}

/// The paths at which the best plant's risk would have this error, unless it about has that already.
std::optional<std::uint64_t> PlantSearch::next_paths(double rel_error, double most_steps) const {
  const auto paths = static_cast<double>(trial_.paths);
  const Estimate& risk = best_.value().verdict.risk;
  // A risk that is far from its target need not be known well.
  const double error = risk.std_error / std::max(risk.value, std::isfinite(target_) ? target_ : 0);
  const bool is_unseen = risk.value == 0 && risk.high > (std::isfinite(target_) ? target_ : 0);
  double wanted = is_unseen ? HUGE_VAL : risk.std_error > 0 ? paths * std::pow(error / rel_error, 2) : 0;
  if (!options_.rel_error || is_unseen) wanted = std::min(wanted, most_steps / judge_.steps_per_path());
  wanted =
      options_.paths ? static_cast<double>(*options_.paths) : std::ceil(std::min(wanted, 1e9) / 128) * 128;
  if (wanted <= (options_.paths ? 1 : 1.6) * paths) return {};
  return static_cast<std::uint64_t>(wanted);
}

void PlantSearch::judge_afresh() {
  const Candidate found = best_.value();
  const std::optional<std::uint64_t> paths =
      next_paths(options_.rel_error.value_or(kUsualWinnerError), kMostFreshSteps);
  use({questions::seed_of_round(options_.run.seed, 0), paths.value_or(trial_.paths)});
  const Candidate judged = evolution_.judged(found.values);
  best_ = enlarged(judged);
  enlarged_fraction_ = best_->values == found.values ? 0 : best_->verdict.cost / judged.verdict.cost - 1;
}

/// About the least that meets the target, of the plants that grow from this one in proportion. If even the
/// largest fails, it is the one that comes nearest.
Candidate PlantSearch::enlarged(const Candidate& start) {
  Candidate best = start;
  const auto meets_at = [&](double share) {
    const Candidate tried = evolution_.judged(grown(start, share));
    if (questions::is_better(tried.verdict, best.verdict, target_)) best = tried;
    return meets(tried);
  };
  if (meets(start)) return start;
  constexpr double kResolution = 0.004;
  // A hundredth more plant takes off about a tenth of the risk.
  double enough = std::clamp(0.1 * std::log(start.verdict.risk.value / target_), kResolution, 0.1);
  double too_little = 0;
  for (; !meets_at(enough); enough *= 2) {
    if (grown(start, enough) == space_.largest()) return best;
    too_little = enough;
  }
  while (enough - too_little > std::max(kResolution, enough / 8)) {
    const double middle = (too_little + enough) / 2;
    (meets_at(middle) ? enough : too_little) = middle;
  }
  return best;
}

void PlantSearch::remember_near_ones() {
  const std::optional<Candidate> best = evolution_.best(target_);
  for (const auto& [values, verdict] : evolution_.archive()) {
    if (verdict.risk.value <= target_ && verdict.cost <= kNearCost * best->verdict.cost)
      near_ones_.emplace_back(values, verdict.cost / best->verdict.cost);
  }
}

std::vector<Candidate> PlantSearch::alternatives() {
  const Candidate winner = best_.value();
  const Trial winners_trial = trial_;
  remember_near_ones();
  std::vector<std::pair<Values, double>> near_ones = near_ones_;
  std::ranges::stable_sort(near_ones, {}, &std::pair<Values, double>::second);
  std::vector<Values> taken{winner.values};
  const double least = least_difference(winner);  // less a little below, for the rounding of values
  const auto differs = [&](const Values& values) {
    return std::ranges::all_of(
        taken, [&](const Values& other) { return space_.distance(values, other) > 0.99 * least; });
  };
  std::vector<Candidate> found;
  const auto restore = [&] { std::tie(best_, trial_) = std::pair(winner, winners_trial); };
  try {
    if (!judge_.is_exact()) use({winners_trial.seed, last_search_trial_.paths});
    std::size_t tries = 0;
    for (const auto& [values, cost] : near_ones) {
      if (found.size() == kMostAlternatives || !differs(values)) continue;
      if (++tries > (judge_.is_quick() ? 2 : 1) * kMostAlternatives) break;
      const Candidate other = judge_.is_quick() ? trimmed(evolution_.judged(values), winner)
                                                : enlarged(evolution_.judged(values));
      if (meets(other) && other.verdict.cost <= kNearCost * winner.verdict.cost && differs(other.values))
        found.push_back(other);
      taken.insert(taken.end(), {values, other.values});
    }
  } catch (const SearchStopped&) {
    restore();
    throw;
  }
  restore();
  std::ranges::stable_sort(found, {}, [](const Candidate& each) { return each.verdict.cost; });
  return found;
}

}  // namespace windtail::adequacy_model
