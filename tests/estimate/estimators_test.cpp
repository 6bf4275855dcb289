// Every estimator against exact answers, and at the edges.
#include <gmock/gmock.h>

#include "support/sites.hpp"
#include "windtail/risk.hpp"

namespace windtail {
namespace {

class Estimator : public testing::TestWithParam<Method> {};

TEST_P(Estimator, HasTheExactMeanOnASmallChain) {
  const RiskResult result = risk(test::chain_site(0.95, 42, 9), {.method = GetParam(), .rel_error = 0.004});
  EXPECT_TRUE(test::agrees(result.probability, test::chain_probability(0.95, 42, 9)));
  EXPECT_LE(result.probability.std_error, 0.004 * result.probability.value);
  EXPECT_EQ(result.run.status, Status::kConverged);
}

TEST_P(Estimator, CoversTheExactAnswerIn95PercentOfSeeds) {
  constexpr int kSeeds = 200;
  const double exact = test::chain_probability(0.95, 42, 10);
  int covered = 0;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const Estimate estimate =
        risk(test::chain_site(0.95, 42, 10),
             {.method = GetParam(), .rel_error = 0.15, .run = {.seed = seed, .threads = 1}})
            .probability;
    covered += static_cast<int>(estimate.low <= exact && exact <= estimate.high);
  }
  EXPECT_GE(covered, 0.95 * kSeeds - 3 * std::sqrt(kSeeds * 0.95 * 0.05));
}

TEST_P(Estimator, GivesZeroAndABoundForAnImpossibleEvent) {
  SiteScenario site = test::busy_site();
  site.event.threshold_w = 5000;
  const RiskResult result = risk(site, {.method = GetParam()});
  EXPECT_EQ(result.probability.value, 0);
  EXPECT_NEAR(result.probability.high, 1 - std::pow(0.025, 1.0 / static_cast<double>(result.paths)), 1e-9);
  EXPECT_THAT(result.run.warnings, testing::Contains(testing::HasSubstr("out of this model's reach")));
}

TEST_P(Estimator, EndsWithABoundForAnEventThatNoTrialFinds) {
  const RiskResult result =
      risk(test::chain_site(0.9, 6, 40), {.method = GetParam(), .run = {.max_steps = 100'000'000}});
  EXPECT_EQ(result.probability.value, 0);
  EXPECT_GT(result.probability.high, 0);
  EXPECT_LT(result.probability.high, 0.01);
  EXPECT_NE(result.run.status, Status::kConverged);
}

TEST_P(Estimator, GivesOneForACertainEvent) {
  const SiteScenario site{
      .time = {24, 1}, .demand = ConstantDemand{300}, .event = {EventKind::kShortfall, 300}};
  const RiskResult result = risk(site, {.method = GetParam()});
  EXPECT_EQ(result.probability.value, 1);
  EXPECT_LT(result.probability.low, 1);
  EXPECT_EQ(result.run.status, Status::kConverged);
}

TEST_P(Estimator, ReportsAnInterruptionAndStillBracketsItsValue) {
  const std::atomic<bool> interrupt = true;
  const RiskResult result =
      risk(test::config("household.toml"), {.method = GetParam(), .run = {.interrupt = &interrupt}});
  EXPECT_EQ(result.run.status, Status::kInterrupted);
  EXPECT_TRUE(result.probability.low <= 7.1e-5 && result.probability.high >= 7.1e-5);
}

INSTANTIATE_TEST_SUITE_P(All, Estimator,
                         testing::Values(Method::kCmc, Method::kFns, Method::kFixedEffort,
                                         Method::kFixedSplitting, Method::kGuided));

TEST(Auto, CountsACommonEventAndGuidesARareOne) {
  EXPECT_EQ(risk(test::chain_site(0.95, 42, 3)).method, Method::kCmc);
  EXPECT_EQ(risk(test::chain_site(0.95, 42, 14)).method, Method::kGuided);
}

TEST(Options, AnEffortOfAnotherMethodIsRefused) {
  EXPECT_THAT(test::refusal([] { risk(test::busy_site(), {.method = Method::kFns, .paths = 10}); }),
              testing::HasSubstr("--replicas"));
  EXPECT_THAT(test::refusal([] { risk(test::busy_site(), {.method = Method::kCmc, .replicas = 50}); }),
              testing::HasSubstr("--paths"));
  EXPECT_THAT(test::refusal([] { risk(test::busy_site(), {.replicas = 29}); }), testing::HasSubstr("30"));
}

TEST(Configs, ReproduceThePapersTable2) {
  SiteScenario site = test::config("household.toml");
  for (const auto& [power_w, published] : {Pair{40, 1.81e-2}, Pair{75, 3.61e-4}, Pair{85, 7.11e-5}}) {
    site.battery.value().power_w = power_w;
    EXPECT_TRUE(test::agrees(risk(site, {.rel_error = 0.04}).probability, published, 0.01 * published));
  }
}

}  // namespace
}  // namespace windtail
