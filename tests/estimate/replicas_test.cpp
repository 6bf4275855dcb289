// The rounds of replicas, on sources with a known law.
#include "estimate/replicas.hpp"

#include <gmock/gmock.h>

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
  EXPECT_EQ(run(steady, {.rel_error = 0.5}).replicas, 2 * kRoundReplicas);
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

TEST(ReplicaSample, ATailThatKeepsGrowingIsNotTrusted) {
  const auto heavy = [](std::uint32_t i) { return std::has_single_bit(i) ? 1e-6 * i : 1e-6; };
  const RiskResult result = run(heavy, {.rel_error = 0.5});
  EXPECT_EQ(result.run.status, Status::kUntrusted);
  EXPECT_THAT(result.run.warnings, testing::Contains(testing::HasSubstr("cannot be trusted")));
}

TEST(ReplicaSample, EndsAtItsLimitAndSaysSo) {
  // A relative deviation of a half would need 2.5e9 replicas for this target.
  const RiskResult result = run(steady, {.rel_error = 1e-5}, 1'000'000);
  EXPECT_EQ(result.replicas, kMostReplicas);
  EXPECT_EQ(result.run.status, Status::kOutOfBudget);
}

}  // namespace
}  // namespace windtail::estimate
