// Anneals on rough estimates, holds a run-off among the best placements, and estimates the winner afresh.
#include "windtail/place.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/require.hpp"
#include "estimate/splitting.hpp"
#include "guide/grid_table.hpp"
#include "study/annealing.hpp"
#include "study/experiment.hpp"
#include "study/peak_limits.hpp"
#include "study/series_of_runs.hpp"

namespace windtail {
namespace {

using study::Blocks;

/// Seeds of their own, so that no later estimate has seen the noise of an earlier one.
std::uint64_t seed_of_round(std::uint64_t seed, std::uint64_t round) {
  return seed + (round + 1) * 0x9E3779B97F4A7C15;
}

std::vector<double> capacities_mwh(const Blocks& blocks, const GridScenario& grid) {
  std::vector<double> capacities(blocks.begin(), blocks.end());
  for (double& capacity : capacities) capacity *= grid.placement.value().block_mwh;
  return capacities;
}

std::string name_of(const Blocks& blocks) { return fmt::format("blocks {}", fmt::join(blocks, ",")); }

Blocks starting_blocks(const GridScenario& grid, const Placement& placement) {
  Blocks blocks(injection_buses(grid).size());
  bool whole = !grid.batteries.empty();
  for (std::size_t bus = 0; whole && bus < blocks.size(); ++bus) {
    const double count = grid.batteries[bus % grid.batteries.size()].capacity_wh / 1e6 / placement.block_mwh;
    whole = count < 2e6 && std::abs(count - std::round(count)) < 1e-6;
    if (whole) blocks[bus] = static_cast<std::uint32_t>(std::lround(count));
  }
  const bool adds_up = whole && std::reduce(blocks.begin(), blocks.end()) == study::count_blocks(placement);
  return adds_up ? blocks : study::equal_shares(placement, blocks.size());
}

/// Placements rank alike at a longer step, as long as it stays short beside the quickest reversion.
GridScenario coarsened(GridScenario grid) {
  constexpr double kMostRate = 0.07;
  constexpr double kLeastSteps = 100;
  const double steps =
      std::max(std::ceil(grid.time.horizon_h * std::ranges::max(grid.injections.reversion_per_h) / kMostRate),
               kLeastSteps);
  grid.time.step_h = std::max(grid.time.step_h, grid.time.horizon_h / steps);
  return grid;
}

/// Counts hits among the same plain paths while they are common enough, and splits on the same streams below.
class GridJudge final : public study::Judge {
 public:
  GridJudge(const GridScenario& grid, const study::Device& device, const RunOptions& run, Budget& budget)
      : grid_(grid), model_(coarsened(grid)), device_(device), first_seed_(run.seed), budget_(budget) {}

  double open_round(const Blocks& current) override {
    seed_ = seed_of_round(first_seed_, ++round_);
    return last_risk_ = once(counts_, [&] { return count_current(model_with(current)); });
  }

  double risk(const Blocks& candidate, double bar) override {
    const double risk = once(candidate_counts_, [&] {
      return counts_.empty() ? split(model_with(candidate)) : count_against(model_with(candidate), bar);
    });
    return risk == kHopeless ? HUGE_VAL : risk;
  }

  void accept() override {
    if (!counts_.empty()) counts_ = candidate_counts_;
  }

  bool go_on(const PlaceStep& step) override {
    budget_.show(fmt::format("move {} of at most {}, at a risk of about {:.1e}", step.iteration + 1,
                             grid_.placement.value().max_iterations, step.probability));
    return !budget_.cut_short();
  }

 private:
  static constexpr std::uint32_t kBatchPaths = 512;
  static constexpr double kMostPaths = 12'288;
  static constexpr double kLeastHits = 15;
  static constexpr double kEnoughHits = 80;
  static constexpr double kHopeless = 1e9;

  [[nodiscard]] double paths() const { return static_cast<double>((counts_.size() - 1) * kBatchPaths); }

  [[nodiscard]] model::GridModel model_with(const Blocks& blocks) const {
    return model_.with_batteries(with_capacities(grid_, capacities_mwh(blocks, grid_)).batteries);
  }

  /// A checkpoint keeps each verdict, with the counts that it leaves.
  double once(std::vector<double>& counts, const std::function<double()>& judge) {
    Numbers kept = budget_.once(fmt::format("verdict {}", ++verdicts_), [&] {
      Numbers numbers{judge()};
      append_all(numbers, counts);
      return numbers;
    });
    counts.assign(kept.begin() + 1, kept.end());
    return kept.front();
  }

  double count_current(const model::GridModel& model) {
    counts_ = {0};
    const Samplers samplers = device_.samplers(model);
    while (last_risk_ * kMostPaths > kLeastHits && counts_.back() < kEnoughHits && paths() < kMostPaths &&
           !budget_.cut_short())
      counts_.push_back(counts_.back() + count_batch(samplers, counts_.size() - 1));
    if (counts_.back() < kLeastHits) counts_.clear();
    return counts_.empty() ? split(model) : counts_.back() / paths();
  }

  /// Returns kHopeless as soon as the candidate is clearly above the bar.
  double count_against(const model::GridModel& model, double bar) {
    const Samplers samplers = device_.samplers(model);
    const double allowed = bar * paths() / std::max(counts_.back(), 0.5);
    for (candidate_counts_ = {0}; candidate_counts_.size() < counts_.size();) {
      const std::size_t batch = candidate_counts_.size() - 1;
      const double hits =
          candidate_counts_.emplace_back(candidate_counts_.back() + count_batch(samplers, batch));
      // On the same paths, twice the root of the excess is a wide margin for it.
      const double excess = hits - allowed * counts_[batch + 1];
      if (hits > bar * paths() || excess > 2 * std::sqrt(hits) || budget_.cut_short()) return kHopeless;
    }
    return std::max(candidate_counts_.back(), 0.5) / paths();
  }

  double count_batch(const Samplers& samplers, std::size_t batch) {
    estimate::CauseCounts causes;
    std::uint64_t hits = 0;
    for (std::uint64_t done = 0; done < kBatchPaths;) {
      const estimate::Count part = estimate::count_batch(samplers, budget_, seed_, batch * kBatchPaths + done,
                                                         kBatchPaths - done, causes);
      done += part.paths;
      hits += part.hits;
    }
    budget_.spend(std::uint64_t{kBatchPaths} * samplers.front()->steps_per_path());
    return static_cast<double>(hits);
  }

  double split(const model::GridModel& model) {
    estimate::Splitting splitting(
        device_.samplers(
            model.guided_by(guide::solve_table(model, guide::Detail::kRough, device_.threads(), budget_))),
        {.method = Method::kGuided, .rel_error = 0.5, .run = {.seed = seed_}}, budget_);
    if (!splitting.rounds().extend(2)) return 1;
    return std::max(splitting.rounds().forecast().probability.value, 1e-30);
  }

  const GridScenario& grid_;
  model::GridModel model_;
  const study::Device& device_;
  std::uint64_t first_seed_;
  Budget& budget_;
  std::uint64_t round_ = 1;
  std::uint64_t verdicts_ = 0;
  std::uint64_t seed_ = 0;
  double last_risk_ = 1;
  /// The running count of hits after each batch: of the current placement, and of the last candidate.
  std::vector<double> counts_;
  std::vector<double> candidate_counts_;
};

/// The start, the end and the two best in between.
std::vector<Blocks> finalists(study::Annealing found) {
  std::vector<Blocks> list{found.visited.back().second};
  const auto enter = [&](const Blocks& blocks) {
    if (std::ranges::count(list, blocks) == 0) list.push_back(blocks);
  };
  const auto start = found.visited.front();
  std::ranges::sort(found.visited);
  for (std::size_t i = 0; i < 2; ++i) enter(found.visited[i].second);
  if (start.first < 3 * found.visited.front().first) enter(start.second);
  return list;
}

}  // namespace

GridScenario with_capacities(GridScenario grid, const std::vector<double>& capacity_mwh) {
  const std::size_t buses = injection_buses(grid).size();
  if (capacity_mwh.size() != buses) refuse("battery.capacity_mwh", fmt::format("needs {} entries", buses));
  grid.batteries.resize(buses, grid.batteries.empty() ? Battery{} : Battery(grid.batteries.front()));
  for (std::size_t bus = 0; bus < buses; ++bus) grid.batteries[bus].capacity_wh = 1e6 * capacity_mwh[bus];
  return grid;
}

Placing place(const Scenario& scenario, const PlaceOptions& options) {
  const auto* given = std::get_if<GridScenario>(&scenario);
  if (given == nullptr) refuse("model", "place needs a scenario with model = \"grid\"");
  if (!given->placement)
    refuse("placement", "the table [placement] is missing; it gives total_mwh and block_mwh");
  estimate::check({.rel_error = options.rel_error});
  study::check(scenario);
  const GridScenario grid = study::with_fixed_limits(*given);
  if (model::GridModel(grid).event_is_impossible())
    refuse("placement", "no line can overload even without storage, so there is nothing to place it for");
  const study::Device device(options.run);
  study::SeriesOfRuns runs(options.run);

  RunOptions searching = options.run;
  searching.max_steps = 1'000'000'000'000'000'000;  // its iterations bound it
  Budget budget(searching);
  const Blocks start = starting_blocks(grid, *given->placement);
  GridJudge judge(grid, device, options.run, budget);
  const study::Annealing found = study::anneal(*given->placement, start, judge, options.run.seed);
  runs.record(budget.report(true), "search");
  const bool cut = budget.cut_short();

  const auto estimate = [&](const Blocks& blocks, const char* label, std::uint64_t round) {
    RiskOptions each{.rel_error = options.rel_error, .run = within(runs.next(label), name_of(blocks))};
    each.run.seed = seed_of_round(options.run.seed, round);
    if (cut) {  // the result so far still needs figures
      each.run.interrupt = nullptr;
      each.run.max_seconds = 1;
    }
    RiskResult risk =
        study::Experiment(with_capacities(grid, capacities_mwh(blocks, grid)), device).risk(each);
    runs.record(risk.run, label, round == 0);
    return risk;
  };
  const std::vector<Blocks> last = finalists(found);
  std::vector<double> risks(last.size());
  for (std::size_t i = 0; i < last.size() && last.size() > 1 && !cut; ++i)
    risks[i] = estimate(last[i], "run-off", 1).probability.value;
  const Blocks& winner =
      runs.cut_short() ? last.front()
                       : last[static_cast<std::size_t>(std::ranges::min_element(risks) - risks.begin())];

  const RiskResult placed = estimate(winner, "the new placement", 0);
  Placing result{.buses = injection_buses(grid),
                 .capacity_mwh = capacities_mwh(winner, grid),
                 .initial_capacity_mwh = capacities_mwh(start, grid),
                 .probability = placed.probability,
                 .initial_probability = winner == start
                                            ? placed.probability
                                            : estimate(start, "the first placement", 0).probability,
                 .lines = placed.lines,
                 .iterations = found.iterations,
                 .accepted = found.accepted,
                 .run = runs.report(!cut)};
  result.run.seed = options.run.seed;
  study::sign(result.run, scenario, device);
  return result;
}

}  // namespace windtail
