// The search over placements, with an objective whose risk is a formula.
#include "models/grid/annealing.hpp"

#include <gmock/gmock.h>

#include <span>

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

TEST(Annealing, MovesShrinkWithEachTenfoldFallOfTheRisk) {
  const auto sizes = [](const Placement& placement) {
    std::vector<std::uint32_t> blocks;
    for (const double fall : {0.5, 9.0, 11.0, 101.0, 1001.0, 1e9})
      blocks.push_back(move_blocks(placement, 2, fall));
    return blocks;
  };
  Placement placement = kTwentyBlocks;
  EXPECT_THAT(sizes(placement), testing::ElementsAre(10, 10, 5, 3, 3, 3));
  placement.first_move_blocks = 8;
  placement.move_reduction_factor = 0.5;
  EXPECT_THAT(sizes(placement), testing::ElementsAre(8, 8, 4, 2, 1, 1));
  placement.move_reduction_factor.reset();
  placement.move_reduction_blocks = 1;
  EXPECT_THAT(sizes(placement), testing::ElementsAre(8, 8, 7, 6, 5, 1));
}

TEST(Annealing, StopsByWhicheverOfItsThreeRulesComesFirst) {
  const auto search = [](const Placement& placement) {
    FormulaObjective objective({12, 0, 5, 3});
    return anneal(placement, equal_shares(placement, 4), objective, 1);
  };
  Placement placement = kTwentyBlocks;
  EXPECT_EQ(search(placement).stopped_by, PlaceStop::kMostMoves);
  placement.patience = 200;
  EXPECT_EQ(search(placement).stopped_by, PlaceStop::kMostRejections);
  placement.least_improvement = 1e-7;
  placement.improvement_moves = 3;
  const Annealing found = search(placement);
  ASSERT_EQ(found.stopped_by, PlaceStop::kNoImprovement);
  for (const PlaceStep& step : std::span(found.accepted).last(4))
    EXPECT_NEAR(step.rough_probability, found.accepted.back().rough_probability, 1e-7);
}

TEST(Annealing, RandomSharesAreUniformOverTheWaysToShare) {
  // The first of three uniform shares is above a half with the chance (1/2)².
  constexpr double kDraws = 4000;
  double above = 0;
  for (std::uint64_t seed = 0; seed < static_cast<std::uint64_t>(kDraws); ++seed) {
    const Blocks blocks = random_shares({.total_mwh = 1001, .block_mwh = 1}, 3, seed);
    ASSERT_EQ(std::reduce(blocks.begin(), blocks.end()), 1001);
    above += blocks[seed % 3] > 500 ? 1 : 0;
  }
  EXPECT_NEAR(above / kDraws, 0.25, 4 * std::sqrt(0.25 * 0.75 / kDraws));
}

}  // namespace
}  // namespace windtail::grid
