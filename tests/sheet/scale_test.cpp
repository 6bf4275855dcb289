// The axes of plots: their ticks, and where a value lands.
#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "sheet/pictures/canvas.hpp"

namespace windtail::sheet {
namespace {

std::vector<std::string> tick_texts(const Scale& scale) {
  std::vector<std::string> texts;
  for (const Tick& tick : scale.ticks()) texts.push_back(tick.text);
  return texts;
}

TEST(Scale, ALinearOneGrowsToRoundTicks) {
  const Scale scale({}, 3, 97, true, 0, 500);
  EXPECT_THAT(tick_texts(scale), testing::ElementsAre("0", "20", "40", "60", "80", "100"));
  EXPECT_DOUBLE_EQ(scale(25), 125);
  EXPECT_EQ(scale(1e9), 500);
}

TEST(Scale, ALogarithmicOneGivesEachDecadeTheSameRoom) {
  const Scale scale({.log = true}, 2e-6, 5e-3, true, 400, 0);
  EXPECT_THAT(tick_texts(scale), testing::ElementsAre("1e-6", "1e-5", "1e-4", "0.001", "0.01"));
  EXPECT_NEAR(scale(1e-5), 300, 1e-9);
  EXPECT_EQ(scale(0), 400);
}

TEST(Scale, AnyRangeGetsAFewDistinctTicksInOrder) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit;
  for (int trial = 0; trial < 2000; ++trial) {
    const double least = std::pow(10, 24 * unit(random) - 12);
    const double most = trial % 10 == 0 ? least : least * (1 + std::pow(10, 12 * unit(random) - 3));
    const Scale scale({.log = trial % 3 == 0}, least, most, true, 0, 500);
    const std::vector<Tick>& ticks = scale.ticks();
    SCOPED_TRACE(testing::Message() << least << " to " << most);
    ASSERT_THAT(ticks.size(), testing::AllOf(testing::Ge(2), testing::Le(12)));
    for (std::size_t i = 1; i < ticks.size(); ++i) {
      ASSERT_LT(scale(ticks[i - 1].at), scale(ticks[i].at));
      ASSERT_NE(ticks[i - 1].text, ticks[i].text);
    }
  }
}

TEST(Scale, ARangeThatIsNotFiniteStillGivesPlacesOnThePage) {
  for (const bool log : {false, true}) {
    const Scale scale({.log = log}, HUGE_VAL, -HUGE_VAL, true, 0, 500);
    for (const double value : {0.0, 1.0, HUGE_VAL, std::nan("")})
      EXPECT_THAT(scale(value), testing::DoubleNear(250, 250));
  }
}

}  // namespace
}  // namespace windtail::sheet
