// The chain of one source of noise, and the table that is solved on such chains.
#include <gmock/gmock.h>

#include "core/statistics.hpp"
#include "estimate/table/chain.hpp"
#include "estimate/table/solver.hpp"
#include "lanes/small_step.hpp"
#include "models/site/model.hpp"
#include "questions/device.hpp"
#include "support/sites.hpp"

namespace windtail::estimate {
namespace {

/// x' = keep x + deviation z, on nodes one apart from -40 to 40.
AxisChain autoregression(double keep, double deviation, int slice_bits) {
  return {{.range = {-40, 40},
           .move =
               [=](double x) {
                 return Move{keep * x, deviation};
               },
           .noise = deviation},
          81,
          slice_bits};
}

TEST(GuideChain, ASliceHasTheMeanAndVarianceOfItsSteps) {
  constexpr double kKeep = 0.9;
  for (const double deviation :
       {0.55, 2.0}) {  // narrow steps and wide ones are laid on the nodes differently
    const AxisChain chain = autoregression(kKeep, deviation, 3);
    const Band& band = chain.over_slice(50);
    std::array<double, 3> moments{};
    for (std::size_t i = 0; i < band.weights.size(); ++i) {
      const double x = static_cast<double>(band.first + i) - 40;
      for (std::size_t power = 0; power < moments.size(); ++power)
        moments.at(power) += band.weights[i] * std::pow(x, power);
    }
    EXPECT_NEAR(moments[0], 1, 1e-6);
    EXPECT_NEAR(moments[1], 10 * std::pow(kKeep, 8), 1e-4);
    EXPECT_NEAR(moments[2] - moments[1] * moments[1],
                deviation * deviation * (1 - std::pow(kKeep, 16)) / (1 - kKeep * kKeep), 1e-3);
  }
}

TEST(GuideChain, VisitsInsideASliceFollowTheLawOfIndependentSteps) {
  AxisChain chain = autoregression(0, 8, 2);
  std::vector<float> margins;
  for (int x = -40; x <= 40; ++x) margins.push_back(static_cast<float>(x) - 15.5F);
  // Three of a slice's four steps lie inside it. Summing the density over cells is 0.3% off its integral
  // here.
  const double expected = 1 - std::pow(normal_cdf(15.5 / 8), 3);
  EXPECT_THAT(chain.visits(margins), testing::Each(testing::FloatNear(static_cast<float>(expected),
                                                                      static_cast<float>(0.005 * expected))));
  EXPECT_THAT(chain.visits(std::vector<float>(81, -1)), testing::Each(0));
}

/// Any sampler can hold the table of any model.
GuideTable solved(const StateSpace& space) {
  const ParticleSamplers samplers =
      questions::Device({.device = "cpu"}).samplers(site::SiteModel(test::busy_site()));
  solve_table(space, 1e5, samplers, Budget({}));
  return samplers.front()->copy_of_table();
}

TEST(GuideTable, KnowsTheChanceAtTheStartWithinAFactorOfTwoDownToOneInAMillion) {
  for (const double threshold : {6.0, 11.0, 16.0}) {
    const site::SiteModel model(test::chain_site(0.95, 42, threshold));
    const GuideTable table = solved(model.state_space());
    const site::Site site = model.step();
    float state[site::Site::kWords];
    site.start_from(state, std::array<float, site::Site::kSources>{}.data());
    EXPECT_NEAR(table.guide().log_chance_from(site, state, 0),
                std::log(test::chain_probability(0.95, 42, threshold)), std::log(2))
        << threshold;
  }
}

/// x' = 0.9 x + z from x = 0, with the event x >= 8. It is no site, and says nothing but its step.
struct Autoregression : lanes::SmallStep<Autoregression, 1, 1> {
  static constexpr int kNoisyAxes = 1;
  plant::Reverting process{.rate = 0.1F, .noise = 1};

  void start_from(float* state, const float* z) const { state[0] = process.start(z[0]); }
  static lanes::Margin<float> settle(const float* state, std::int32_t /*step*/) { return {state[0] - 8}; }
  static float score(const float* state, std::int32_t /*step*/) { return state[0]; }
};

TEST(GuideTable, IsSolvedForAnyModelThatNamesItsAxis) {
  const Autoregression model{{40}};
  StateSpace space = state_space_of(model);
  space.noisy[0] = reverting_axis(model.process, model.steps);
  const GuideTable table = solved(space);
  const float start = 0;
  // The table only steers, and has 3% added, so a fifth is as near as it needs to be.
  EXPECT_NEAR(table.guide().log_chance_from(model, &start, 0), std::log(test::chain_probability(0.9, 40, 8)),
              0.2);
}

}  // namespace
}  // namespace windtail::estimate
