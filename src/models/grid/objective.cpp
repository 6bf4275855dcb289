// Compares placements on common random numbers, so that their difference is far less noisy than each, and
// stops early on one that is clearly worse.
#include "models/grid/objective.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "core/share.hpp"
#include "estimate/splitting.hpp"
#include "models/grid/guide_table.hpp"
#include "models/grid/risk_approximation.hpp"
#include "questions/series_of_runs.hpp"
#include "questions/side_by_side.hpp"

namespace windtail::grid {
namespace {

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

constexpr std::uint32_t kBatchPaths = 512;

/// A placement's hits, batch after batch. Devices that one batch would not fill run later ones ahead of need.
class Batches {
 public:
  Batches(Samplers samplers, std::uint64_t seed, std::size_t most, Budget& budget)
      : samplers_(std::move(samplers)), seed_(seed), most_(most), budget_(budget) {}

  /// Only the batches that are taken count as spent.
  double next() {
    if (taken_ == hits_.size()) run_ahead();
    budget_.spend(std::uint64_t{kBatchPaths} * samplers_.front()->steps_per_path());
    return hits_[taken_++];
  }

 private:
  void run_ahead() {
    const auto count = [&](std::size_t worker, std::uint64_t first, std::uint32_t batches) {
      const std::vector<std::uint64_t> by_cause =
          samplers_[worker]->count_hits({seed_, Purpose::kPaths}, first * kBatchPaths, kBatchPaths, batches);
      Numbers hits(batches);
      for (std::size_t i = 0; i < by_cause.size(); ++i)
        hits[i * batches / by_cause.size()] += static_cast<double>(by_cause[i]);
      return hits;
    };
    const std::uint32_t each = std::clamp(samplers_.front()->batch_size().free_paths / kBatchPaths, 1U,
                                          static_cast<std::uint32_t>(most_ - taken_));
    for (const Piece& piece : share(budget_, std::vector(samplers_.size(), each), taken_, 1, count, each))
      append_all(hits_, piece.numbers);
  }

  Samplers samplers_;
  std::uint64_t seed_;
  std::size_t most_;
  Budget& budget_;
  Numbers hits_;
  std::size_t taken_ = 0;
};

/// A placement's risk, and the running count of hits behind it.
struct Evaluation {
  double risk = 0;
  Tail<double> counts;

  static auto fields(auto& self) { return std::tie(self.risk, self.counts); }
};

/// One that was made before the annealing asked for it.
struct Foreseen {
  Evaluation evaluation;
  std::uint64_t steps = 0;
};

/// Counts hits among the same plain paths while they are common enough. From then on it takes the
/// approximation, or where that does not serve, it goes on counting and at last splits on the same streams.
class GridObjective final : public Objective {
 public:
  GridObjective(const GridScenario& grid, const questions::Device& device, const RunOptions& run,
                Budget& budget)
      : grid_(grid), model_(coarsened(grid)), device_(device), first_seed_(run.seed), budget_(budget) {}

  double open_round(const Blocks& current) override {
    if (is_steady()) return approximate(current);
    seed_ = questions::seed_of_round(first_seed_, ++round_);
    last_risk_ = once(counts_, [&] { return count_current(model_with(current)); });
    if (last_risk_ * kMostPaths < kEnoughHits && !must_simulate_) try_approximation(current);
    return last_risk_;
  }

  [[nodiscard]] bool is_steady() const override { return scale_.has_value(); }

  /// A candidate's paths are a quarter of a large GPU's load or less, and beyond a few the guess that all are
  /// rejected fails too often.
  [[nodiscard]] std::size_t lookahead() const override {
    return std::min<std::size_t>(device_.most_side_by_side(), 8);
  }

  void foresee(const std::vector<Proposal>& proposals) override {
    foreseen_.clear();
    if (is_steady() || proposals.size() == 1 || budget_.recall(verdict_name(evaluations_ + 1)) != nullptr)
      return;
    const auto judge_aside = [&](std::size_t i, const questions::Device& part) {
      Budget aside = budget_.aside();
      Evaluation evaluation = judge(proposals[i], part, aside);
      return Foreseen{std::move(evaluation), aside.spent()};
    };
    std::ranges::move(side_by_side(device_, proposals.size(), judge_aside), std::back_inserter(foreseen_));
  }

  double risk(const Blocks& candidate, double bar) override {
    if (is_steady()) return approximate(candidate);
    const double risk = once(candidate_counts_, [&] {
      if (foreseen_.empty()) return judge({candidate, bar}, device_, budget_);
      budget_.spend(foreseen_.front().steps);  // only those that the annealing gets to count
      return foreseen_.front().evaluation;
    });
    if (!foreseen_.empty()) foreseen_.pop_front();
    return risk == kHopeless ? HUGE_VAL : risk;
  }

  void accept() override {
    if (!counts_.empty()) counts_ = candidate_counts_;
  }

  bool go_on(const PlaceStep& step) override {
    budget_.show(fmt::format("move {} of at most {}, at a risk of about {:.1e}", step.iteration + 1,
                             grid_.placement.value().max_iterations, step.rough_probability));
    return !budget_.cut_short();
  }

 private:
  /// A count ends after kMostBatches, or at kEnoughHits, which rank two placements on the same paths. With
  /// under kLeastHits it could not, and splitting takes over.
  static constexpr std::size_t kMostBatches = 24;
  static constexpr double kMostPaths = kMostBatches * kBatchPaths;
  static constexpr double kLeastHits = 15;
  static constexpr double kEnoughHits = 80;
  /// Stands for an infinite risk, which a checkpoint could not hold.
  static constexpr double kHopeless = 1e9;

  [[nodiscard]] double paths() const { return static_cast<double>((counts_.size() - 1) * kBatchPaths); }

  [[nodiscard]] GridModel model_with(const Blocks& blocks) const {
    return model_.with_batteries(with_capacities(grid_, capacities_mwh(blocks, grid_)).batteries);
  }

  /// It takes over if it is near the simulated risk, and is then scaled to agree with that.
  void try_approximation(const Blocks& current) {
    constexpr double kMostFactor = 10;
    const double scale = last_risk_ / approximation_.of(model_with(current), device_.threads());
    if (!(scale > 1 / kMostFactor && scale < kMostFactor)) return;
    // The first release simulated to the end, and a search from its checkpoint keeps to that way.
    must_simulate_ = budget_.recall(verdict_name(evaluations_ + 1)) != nullptr;
    if (!must_simulate_) scale_ = scale;
  }

  double approximate(const Blocks& blocks) {
    return std::min(scale_.value() * approximation_.of(model_with(blocks), device_.threads()), 1.0);
  }

  static std::string verdict_name(std::uint64_t number) { return fmt::format("verdict {}", number); }

  /// A checkpoint keeps each evaluation.
  double once(std::vector<double>& counts, const std::function<Evaluation()>& evaluate) {
    const auto kept =
        unpacked<Evaluation>(budget_.once(verdict_name(++evaluations_), [&] { return packed(evaluate()); }));
    counts = kept.counts.items;
    return kept.risk;
  }

  Evaluation count_current(const GridModel& model) {
    counts_ = {0};
    Batches batches(device_.samplers(model), seed_, kMostBatches, budget_);
    while (last_risk_ * kMostPaths > kLeastHits && counts_.back() < kEnoughHits && paths() < kMostPaths &&
           !budget_.cut_short())
      counts_.push_back(counts_.back() + batches.next());
    if (counts_.back() < kLeastHits) return {split(model, device_, budget_)};
    return {counts_.back() / paths(), {counts_}};
  }

  /// A count gives kHopeless as soon as the candidate is clearly above the bar.
  Evaluation judge(const Proposal& candidate, const questions::Device& device, Budget& budget) const {
    const GridModel model = model_with(candidate.blocks);
    if (counts_.empty()) return {split(model, device, budget)};
    Batches batches(device.samplers(model), seed_, counts_.size() - 1, budget);
    const double allowed = candidate.bar * paths() / std::max(counts_.back(), 0.5);
    std::vector<double> counts{0};
    while (counts.size() < counts_.size()) {
      const double hits = counts.emplace_back(counts.back() + batches.next());
      // On the same paths, twice the root of the excess is a wide margin for it.
      const double excess = hits - allowed * counts_[counts.size() - 1];
      if (hits > candidate.bar * paths() || excess > 2 * std::sqrt(hits) || budget.cut_short())
        return {kHopeless, {counts}};
    }
    return {std::max(counts.back(), 0.5) / paths(), {counts}};
  }

  double split(const GridModel& model, const questions::Device& device, Budget& budget) const {
    estimate::Splitting splitting(
        device.samplers(model.guided_by(solve_table(model, Detail::kRough, device.threads(), budget))),
        {.method = Method::kGuided, .rel_error = 0.5, .run = {.seed = seed_}}, budget);
    if (!splitting.sample().extend(2)) return 1;
    return std::max(splitting.sample().forecast().probability.value, 1e-30);
  }

  const GridScenario& grid_;
  GridModel model_;
  const questions::Device& device_;
  std::uint64_t first_seed_;
  Budget& budget_;
  std::uint64_t round_ = 1;
  std::uint64_t evaluations_ = 0;
  std::uint64_t seed_ = 0;
  double last_risk_ = 1;
  /// The running count of hits after each batch: of the current placement, and of the last candidate.
  std::vector<double> counts_;
  std::vector<double> candidate_counts_;
  std::deque<Foreseen> foreseen_;
  RiskApproximation approximation_;
  bool must_simulate_ = model_.is_correlated();
  std::optional<double> scale_;
};

}  // namespace

std::vector<double> capacities_mwh(const Blocks& blocks, const GridScenario& grid) {
  std::vector<double> capacities(blocks.begin(), blocks.end());
  for (double& capacity : capacities) capacity *= grid.placement.value().block_mwh;
  return capacities;
}

std::unique_ptr<Objective> make_objective(const GridScenario& grid, const questions::Device& device,
                                          const RunOptions& run, Budget& budget) {
  return std::make_unique<GridObjective>(grid, device, run, budget);
}

}  // namespace windtail::grid
