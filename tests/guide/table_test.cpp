// The chain of one source of noise, and the table that is solved on such chains.
#include <gmock/gmock.h>

#include "core/statistics.hpp"
#include "cpu/cpu.hpp"
#include "guide/chain.hpp"
#include "guide/site_table.hpp"
#include "support/sites.hpp"

namespace windtail::guide {
namespace {

/// x' = keep x + deviation z, on nodes one apart from -40 to 40.
Chain autoregression(double keep, double deviation, int leap_bits) {
  return {{.range = {-40, 40},
           .move =
               [=](double x) {
                 return Move{keep * x, deviation};
               },
           .noise = deviation},
          81,
          leap_bits};
}

TEST(GuideChain, ALeapHasTheMeanAndVarianceOfItsSteps) {
  constexpr double kKeep = 0.9;
  for (const double deviation :
       {0.55, 2.0}) {  // narrow steps and wide ones are laid on the nodes differently
    const Chain chain = autoregression(kKeep, deviation, 3);
    const Band& band = chain.leap(50);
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

TEST(GuideChain, VisitsInsideALeapFollowTheLawOfIndependentSteps) {
  Chain chain = autoregression(0, 8, 2);
  std::vector<float> margins;
  for (int x = -40; x <= 40; ++x) margins.push_back(static_cast<float>(x) - 15.5F);
  // Three of a leap's four steps lie inside it. Summing the density over cells is 0.3% off its integral here.
  const double expected = 1 - std::pow(normal_cdf(15.5 / 8), 3);
  EXPECT_THAT(chain.visits(margins), testing::Each(testing::FloatNear(static_cast<float>(expected),
                                                                      static_cast<float>(0.005 * expected))));
  EXPECT_THAT(chain.visits(std::vector<float>(81, -1)), testing::Each(0));
}

TEST(GuideTable, KnowsTheChanceAtTheStartWithinAFactorOfTwoDownToOneInAMillion) {
  for (const double threshold : {6.0, 11.0, 16.0}) {
    const model::SiteModel model(test::chain_site(0.95, 42, threshold));
    const GuideTable table =
        solve_table(model, 1e5, cpu::targets().front().kernels->table, Threads(1), Budget({}));
    const model::Site site = model.step();
    float state[model::Site::kWords];
    site.start_from(state, std::array<float, model::Site::kSources>{}.data());
    EXPECT_NEAR(table.guide().promise(site, state, 0), std::log(test::chain_probability(0.95, 42, threshold)),
                std::log(2))
        << threshold;
  }
}

}  // namespace
}  // namespace windtail::guide
