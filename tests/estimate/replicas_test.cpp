// The rounds of replicas, on sources with a known law.
#include "estimate/replicas.hpp"

#include <gmock/gmock.h>

#include <random>

#include "support/sites.hpp"

namespace windtail::estimate {
namespace {

RiskResult run(const std::function<double(std::uint32_t)>& value, const RiskOptions& options,
               std::uint32_t batch = 7) {
  Budget budget(options.run);
  const auto replicas = [&](std::size_t /*worker*/, std::uint32_t first, std::uint32_t count) {
    std::vector<Replica> made;
    for (std::uint32_t i = first; i < first + count; ++i) made.push_back({value(i), 100});
    return made;
  };
  return ReplicaSample({Method::kFns, {batch}, replicas}, budget).finish(options);
}

double steady(std::uint32_t replica) { return replica % 2 == 0 ? 1e-6 : 3e-6; }

TEST(ReplicaSample, ASmallSpreadInTheFirstRoundDoesNotEndTheRun) {
  EXPECT_EQ(run([](std::uint32_t i) { return 1e-6 * (10 + i % 7); }, {.rel_error = 0.5}).replicas,
            2 * kRoundReplicas);
}

TEST(ReplicaSample, AimBelowTheTarget) {
  const Estimate estimate = run(steady, {.rel_error = 0.03}).probability;
  EXPECT_NEAR(estimate.std_error / estimate.value, 0.8 * 0.03, 0.001);
}

TEST(ReplicaSample, TheBudgetCutsAtTheSameReplicaWhateverTheBatch) {
  for (const std::uint32_t batch : {1U, 13U, 1000U}) {
    const RiskResult result = run(steady, {.rel_error = 0.001, .run = {.max_steps = 4950}}, batch);
    EXPECT_EQ(result.replicas, 50);
    EXPECT_EQ(result.run.status, Status::kOutOfBudget);
  }
}

TEST(ReplicaSample, MoreEffortCuresOneOutlier) {
  const RiskResult result =
      run([](std::uint32_t i) { return i == 3 ? 2e-5 : steady(i); }, {.rel_error = 0.5});
  EXPECT_GT(result.replicas, 2 * kRoundReplicas);
  EXPECT_EQ(result.run.status, Status::kConverged);
}

TEST(ReplicaSample, ATailThatKeepsGrowingRunsToTheBudgetAndIsNotTrusted) {
  const auto heavy = [](std::uint32_t i) { return std::has_single_bit(i) ? 1e-6 * i : 1e-6; };
  const RiskResult result = run(heavy, {.rel_error = 0.5, .run = {.max_steps = 1'000'000}}, 1000);
  EXPECT_EQ(result.replicas, 10'000);
  EXPECT_EQ(result.run.status, Status::kUntrusted);
  EXPECT_THAT(result.run.warnings, testing::Contains(testing::HasSubstr("cannot be trusted")));
}

/// Replicas with the mean 1e-9, whose logarithm has this variance.
std::function<double(std::uint32_t)> lognormal(double variance, unsigned seed) {
  return [random = std::mt19937(seed), law = std::lognormal_distribution(-variance / 2, std::sqrt(variance))](
             std::uint32_t /*replica*/) mutable { return 1e-9 * law(random); };
}

TEST(ReplicaSample, ALooseTargetOnAHeavyTailNeitherEndsLowNorMisses) {
  constexpr unsigned kRuns = 200;
  double mean = 0;
  int held = 0;
  for (unsigned seed = 0; seed < kRuns; ++seed) {
    const RiskResult result = run(lognormal(3, seed), {.rel_error = 0.3}, 1000);
    EXPECT_EQ(result.run.status, Status::kConverged);
    mean += result.probability.value / 1e-9 / kRuns;
    held += static_cast<int>(result.probability.low <= 1e-9 && 1e-9 <= result.probability.high);
  }
  EXPECT_NEAR(mean, 1, 0.3 / 6);  // a bias of a sixth of the target hardly moves the coverage
  EXPECT_GT(held, 0.95 * kRuns - 3 * std::sqrt(kRuns * 0.95 * 0.05));
}

TEST(ReplicaSample, AHeavyTailThatTheBudgetCutsGetsAWideIntervalAndAWarning) {
  constexpr unsigned kRuns = 200;
  int held = 0;
  for (unsigned seed = 0; seed < kRuns; ++seed) {
    const RiskResult result = run(lognormal(5, seed), {.rel_error = 0.3, .run = {.max_steps = 10'000}});
    EXPECT_THAT(result.run.warnings, testing::Contains(testing::HasSubstr("was widened")));
    held += static_cast<int>(result.probability.low <= 1e-9 && 1e-9 <= result.probability.high);
  }
  EXPECT_GE(held, 0.95 * kRuns);
}

TEST(ReplicaSample, AFixedNumberOfEvenReplicasIsTrustedAndOfUnevenOnesIsNot) {
  EXPECT_EQ(run(lognormal(0.1, 1), {.replicas = 30}).run.status, Status::kConverged);
  EXPECT_EQ(run(lognormal(3, 1), {.replicas = 300}).run.status, Status::kUntrusted);
}

TEST(ReplicaSample, EndsAtItsLimitAndSaysSo) {
  // A relative deviation of a half would need 2.5e9 replicas for this target.
  const RiskResult result = run(steady, {.rel_error = 1e-5}, 1'000'000);
  EXPECT_EQ(result.replicas, kMostReplicas);
  EXPECT_EQ(result.run.status, Status::kOutOfBudget);
}

}  // namespace
}  // namespace windtail::estimate
