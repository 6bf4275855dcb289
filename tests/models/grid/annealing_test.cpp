// The search over placements, with an objective whose risk is a formula.
#include "models/grid/annealing.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

namespace windtail::grid {
namespace {

/// A bus with b blocks has the risk exp(need - b). Their sum is least where all those are equal.
class FormulaObjective : public Objective {
 public:
  explicit FormulaObjective(Blocks needs) : needs_(std::move(needs)) {}

  double open_round(const Blocks& current) override { return risk(current, 0); }
  double risk(const Blocks& candidate, double /*bar*/) override {
    EXPECT_EQ(std::reduce(candidate.begin(), candidate.end()), std::reduce(needs_.begin(), needs_.end()));
    double sum = 0;
    for (std::size_t bus = 0; bus < needs_.size(); ++bus)
      sum += 1e-9 * std::exp(1.0 * needs_[bus] - candidate[bus]);
    return sum;
  }
  void accept() override { ++accepted; }
  bool go_on(const PlaceStep& step) override { return step.iteration < stop_at; }

  std::size_t accepted = 0;
  std::uint64_t stop_at = UINT64_MAX;

 private:
  Blocks needs_;
};

constexpr Placement kTwentyBlocks{.total_mwh = 20, .block_mwh = 1, .cooling = 0.98, .patience = 1000};

TEST(Annealing, FindsTheLeastRiskOnEverySeed) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    FormulaObjective objective({12, 0, 5, 3});
    const Annealing found = anneal(kTwentyBlocks, equal_shares(kTwentyBlocks, 4), objective, seed);
    EXPECT_THAT(found.visited.back().second, testing::ElementsAre(12, 0, 5, 3)) << seed;
    EXPECT_EQ(found.accepted.size(), objective.accepted);
  }
}

TEST(Annealing, GoesUphillOnlyWhileItIsWarm) {
  const auto ever_rises = [](double temperature) {
    Placement placement = kTwentyBlocks;
    placement.temperature = temperature;
    FormulaObjective objective({12, 0, 5, 3});
    return !std::ranges::is_sorted(anneal(placement, {5, 5, 5, 5}, objective, 1).accepted, std::greater{},
                                   &PlaceStep::rough_probability);
  };
  EXPECT_TRUE(ever_rises(1));
  EXPECT_FALSE(ever_rises(0));
}

TEST(Annealing, StopsWhenItsPatienceOrItsObjectiveSaysSo) {
  FormulaObjective objective({10, 10});
  EXPECT_EQ(anneal({.total_mwh = 20, .block_mwh = 1, .temperature = 0, .patience = 9}, {10, 10}, objective, 1)
                .iterations,
            9);
  objective.stop_at = 4;
  EXPECT_EQ(anneal(kTwentyBlocks, {10, 10}, objective, 1).iterations, 4);
}

/// It fails unless every candidate was foreseen, with its bar, in its turn.
class ForeseeingObjective final : public FormulaObjective {
 public:
  using FormulaObjective::FormulaObjective;

  [[nodiscard]] std::size_t lookahead() const override { return 7; }
  void foresee(const std::vector<Proposal>& proposals) override {
    foreseen_.assign(proposals.rbegin(), proposals.rend());
  }
  double open_round(const Blocks& current) override {
    EXPECT_TRUE(foreseen_.empty());  // they were judged on the last round's noise
    return FormulaObjective::risk(current, 0);
  }
  double risk(const Blocks& candidate, double bar) override {
    const Proposal next = foreseen_.at(foreseen_.size() - 1);
    foreseen_.pop_back();
    EXPECT_EQ(std::tie(next.blocks, next.bar), std::tie(candidate, bar));
    return FormulaObjective::risk(candidate, bar);
  }

 private:
  std::vector<Proposal> foreseen_;
};

TEST(Annealing, TakesTheSameWayWhenItLooksAhead) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    FormulaObjective plain({12, 0, 5, 3});
    ForeseeingObjective foreseeing({12, 0, 5, 3});
    EXPECT_EQ(anneal(kTwentyBlocks, {5, 5, 5, 5}, foreseeing, seed).visited,
              anneal(kTwentyBlocks, {5, 5, 5, 5}, plain, seed).visited);
    EXPECT_EQ(foreseeing.accepted, plain.accepted);
  }
}

TEST(Annealing, EqualSharesDifferByOneBlockAtMost) {
  EXPECT_THAT(equal_shares(kTwentyBlocks, 3), testing::ElementsAre(7, 7, 6));
}

}  // namespace
}  // namespace windtail::grid
