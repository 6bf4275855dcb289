// What `auto` takes, what it says of that, and what its pilots cost beside a count.
#include <gmock/gmock.h>

#include "estimate/risk.hpp"
#include "questions/experiment.hpp"
#include "support/grids.hpp"

namespace windtail::estimate {
namespace {

using testing::_;
using testing::ElementsAre;
using testing::FieldsAre;

TEST(Choice, ACountNeedsNoPilotWhereTheEventIsCommon) {
  const RiskResult result = risk(test::chain_site(0.9, 42, 4), {.rel_error = 0.05});
  ASSERT_THAT(result.candidates, ElementsAre(FieldsAre(Technique::kCount, Verdict::kTaken, _),
                                             FieldsAre(Technique::kParticles, Verdict::kNotTried, _)));
  EXPECT_EQ(result.run.path_steps, 42 * result.paths);
  EXPECT_LT(result.candidates[0].cost_steps, result.candidates[1].cost_steps);
}

TEST(Choice, TheCostOfACountIsThatOfTheBinomialLaw) {
  const double exact = test::chain_probability(0.9, 42, 12);
  const RiskResult result = risk(test::chain_site(0.9, 42, 12), {.rel_error = 0.02});
  ASSERT_THAT(result.candidates, ElementsAre(FieldsAre(Technique::kParticles, Verdict::kTaken, _),
                                             FieldsAre(Technique::kCount, Verdict::kDearer, _)));
  EXPECT_NEAR(result.candidates[1].cost_steps.value_or(0) * exact * 0.02 * 0.02 / 42, 1, 4 * 0.02);
}

TEST(Choice, AMethodThatWasNamedHasNoCandidates) {
  for (const Method method : {Method::kCmc, Method::kFns, Method::kGuided})
    EXPECT_THAT(risk(test::chain_site(0.9, 42, 4), {.method = method}).candidates, testing::IsEmpty());
}

/// The worst case: every pilot runs, and none of them finds anything better than a count.
TEST(Choice, UselessTechniquesCostLessThanTheCountThatFollows) {
  for (const double threshold : {3.0, 3.5, 4.0, 4.3}) {
    for (const double rel_error : {0.3, 0.1}) {
      Problem problem =
          questions::Experiment(test::chain_site(0, 20, threshold), questions::Device({.device = "cpu"}))
              .problem();
      problem.guide = [samplers = problem.samplers](const Budget& /*budget*/) { return samplers; };
      const RiskResult chosen = risk(problem, {.rel_error = rel_error});
      const RiskResult counted = risk(problem, {.method = Method::kCmc, .rel_error = rel_error});
      EXPECT_LT(chosen.run.path_steps, 2 * counted.run.path_steps) << threshold << " " << rel_error;
      EXPECT_TRUE(test::agrees(chosen.probability, test::chain_probability(0, 20, threshold)));
    }
  }
}

TEST(Choice, SteeringWhoseStepsAreDearIsNotTried) {
  GridScenario grid = test::grid_config("ring.toml");
  grid.batteries.clear();
  for (double& std_mw : grid.injections.std_mw) std_mw *= 0.85;
  Problem problem = questions::Experiment(grid, questions::Device({.device = "cpu"})).problem();
  const RiskResult steered = risk(problem, {.rel_error = 0.1});
  ASSERT_EQ(steered.candidates.at(0).technique, Technique::kSteering);
  problem.steered = [own = problem.steered] { return Steering{own().samplers, 25}; };
  const RiskResult other = risk(problem, {.rel_error = 0.1});
  EXPECT_THAT(other.candidates, testing::Contains(FieldsAre(Technique::kSteering, Verdict::kNotTried, _)));
  EXPECT_TRUE(test::agrees(other.probability, steered.probability.value, steered.probability.std_error));
}

}  // namespace
}  // namespace windtail::estimate
