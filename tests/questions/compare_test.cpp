// `compare`: its arithmetic on made-up runs, and the whole on a chain with an exact answer.
#include "windtail/compare.hpp"

#include <gmock/gmock.h>

#include <set>

#include "core/statistics.hpp"
#include "questions/compare/costs.hpp"
#include "support/sites.hpp"

namespace windtail {
namespace {

using testing::HasSubstr;

RiskResult made_up(Method method, double value, double rel_error, double seconds, double set_up_seconds = 0) {
  return {.method = method,
          .probability = normal_estimate(value, value * rel_error),
          .run = {.path_steps = static_cast<std::uint64_t>(1e6 * seconds), .seconds = seconds},
          .set_up = {static_cast<std::uint64_t>(1e6 * set_up_seconds), set_up_seconds}};
}

TEST(CompareCosts, ScaleTheSamplingToTheTargetAndPayTheSetUpOnce) {
  const questions::MethodRuns crude{{made_up(Method::kCmc, 0.01, 0.05, 8)}};
  const Comparison result =
      questions::price({crude, {{made_up(Method::kFns, 0.01, 0.025, 13, 1)}}}, crude, 10, 0.05);
  EXPECT_DOUBLE_EQ(result.methods[0].seconds_at_target.value(), 8);
  EXPECT_DOUBLE_EQ(result.methods[1].seconds_at_target.value(), 1 + 12.0 / 4);
  EXPECT_DOUBLE_EQ(result.methods[1].speedup.value(), 2);
  EXPECT_DOUBLE_EQ(result.methods[1].step_ratio.value(), 2);
  EXPECT_EQ(result.run.status, Status::kConverged);
}

TEST(CompareCosts, ProjectACountWithoutAHitByTheOtherMethodsProbability) {
  questions::MethodRuns crude{{made_up(Method::kCmc, 0, 0, 2)}, true};
  crude.runs[0].run.status = Status::kOutOfBudget;
  const Comparison result =
      questions::price({crude, {{made_up(Method::kFns, 1e-6, 0.1, 1)}}}, crude, 10, 0.1);
  const double steps = 10 * (1 - 1e-6) / (1e-6 * 0.1 * 0.1);
  EXPECT_DOUBLE_EQ(result.methods[0].projected_path_steps.value(), steps);
  EXPECT_DOUBLE_EQ(result.methods[0].projected_seconds.value(), steps / 1e6);
}

TEST(CompareCosts, SetTheSpreadOfRepeatsBesideTheirClaimedError) {
  questions::MethodRuns runs;
  for (const auto& [value, seconds] : {Pair{0.09, 5}, {0.1, 1}, {0.11, 2}}) {
    runs.runs.push_back(made_up(Method::kFns, value, 0.004 / value, seconds));
    runs.runs.back().ideal_rel_error = 0.002 / value;
  }
  const Repeats repeats = questions::price({runs}, {}, 10, 0.04).methods[0].repeats.value();
  EXPECT_NEAR(repeats.claimed.spread_over_error, 0.01 / 0.004, 1e-9);
  EXPECT_NEAR(repeats.bound.value().spread_over_error, 0.01 / 0.002, 1e-9);
  EXPECT_DOUBLE_EQ(repeats.claimed.coverage, 1.0 / 3);
  EXPECT_THAT(repeats.seconds, testing::FieldsAre(2, 1, 5));
}

TEST(CompareCosts, WarnOfMethodsThatDisagree) {
  const Comparison result = questions::price(
      {{{made_up(Method::kFns, 0.5e-3, 0.05, 1)}}, {{made_up(Method::kGuided, 1e-3, 0.05, 1)}}}, {}, 10,
      0.05);
  EXPECT_EQ(result.run.status, Status::kUntrusted);
  EXPECT_THAT(result.run.warnings,
              testing::ElementsAre(HasSubstr("fns finds 0.0005 and guided finds 0.001")));
}

TEST(Compare, GivesEachMethodASeedThatRepeatsItsRun) {
  const SiteScenario site = test::chain_site(0.95, 42, 9);
  const Comparison result = compare(site, {.rel_error = 0.2});
  std::set<std::uint64_t> seeds;
  for (const MethodCost& cost : result.methods) {
    seeds.insert(cost.risk.run.seed);
    EXPECT_TRUE(test::agrees(cost.risk.probability, test::chain_probability(0.95, 42, 9)));
  }
  EXPECT_EQ(seeds.size(), 5);
  const RiskResult& fns = result.methods[1].risk;
  EXPECT_EQ(risk(site, {.method = Method::kFns, .rel_error = 0.2, .run = {.seed = fns.run.seed}}).probability,
            fns.probability);
  EXPECT_EQ(compare(site, {.methods = {Method::kFns}, .rel_error = 0.2}).methods[0].risk.probability,
            fns.probability);
}

TEST(Compare, FindsACountsSpreadEqualToItsError) {
  constexpr std::uint64_t kRepeats = 200;
  const Comparison result = compare(test::chain_site(0.9, 8, 3),
                                    {.methods = {Method::kCmc}, .rel_error = 0.1, .repeats = kRepeats});
  const Repeats& repeats = result.methods[0].repeats.value();
  EXPECT_EQ(repeats.values.size(), kRepeats);
  EXPECT_NEAR(repeats.claimed.spread_over_error, 1, 4 / std::sqrt(2.0 * kRepeats));
  EXPECT_GT(repeats.claimed.coverage, 0.95 - 4 * std::sqrt(0.95 * 0.05 / kRepeats));
  EXPECT_TRUE(test::agrees(repeats.mean, test::chain_probability(0.9, 8, 3)));
}

TEST(CompareSweep, VariesOptionsAndDevicesAndRunsTheCountOnce) {
  const ComparisonSweep result =
      compare_sweep({{{{"x", "1"}}, test::chain_site(0.9, 8, 5)}},
                    {.compare = {.methods = {Method::kCmc, Method::kFns}, .rel_error = 0.3},
                     .variations = {{"successes", {"20", "40"}}},
                     .devices = {"cpu:scalar"}});
  ASSERT_EQ(result.points.size(), 2);
  EXPECT_THAT(result.points[1].set.back(), testing::FieldsAre("successes", "40"));
  const auto risk_at = [&](std::size_t point, std::size_t method) {
    return result.points[point].comparison.methods[method].risk;
  };
  EXPECT_EQ(risk_at(1, 1).successes, 40);
  EXPECT_NE(risk_at(0, 1).run.seed, risk_at(1, 1).run.seed);
  EXPECT_EQ(result.run.path_steps,
            risk_at(0, 0).run.path_steps + risk_at(0, 1).run.path_steps + risk_at(1, 1).run.path_steps);
  EXPECT_EQ(result.points[0].comparison.run.device, "cpu:scalar");
}

TEST(CompareSweep, RefusesWhatItWouldIgnoreBeforeAnyWork) {
  const auto refusal = [](const CompareSweepOptions& options) {
    return test::refusal([&] { compare_sweep({{{}, test::chain_site(0.9, 8, 50)}}, options); });
  };
  EXPECT_THAT(refusal({.compare = {.methods = {Method::kCmc}}, .variations = {{"successes", {"20"}}}}),
              HasSubstr("needs fns"));
  EXPECT_THAT(refusal({.compare = {.splitting = {.successes = 9}}, .variations = {{"successes", {"20"}}}}),
              HasSubstr("a second time"));
  EXPECT_THAT(refusal({.variations = {{"level_chance", {"0.2", "2"}}}}), HasSubstr("level-chance"));
  EXPECT_THAT(refusal({.devices = {"cpu:scalar", "cpu:scalar"}}), HasSubstr("named twice"));
  EXPECT_THAT(refusal({.compare = {.run = {.device = "cpu"}}, .devices = {"cpu"}}), HasSubstr("--device"));
}

}  // namespace
}  // namespace windtail
