// The search for the cheapest point, on functions whose answer is known.
#include "questions/evolution.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

namespace windtail::questions {
namespace {

/// The cost is x + 4y + 10z, and the risk 1 / (x y (1 + z)).
class Hyperbola : public testing::Test {
 protected:
  static double cost(const Values& at) { return at[0] + 4 * at[1] + 10 * at[2]; }

  Candidate minimise(const std::vector<Span>& box, double target, std::uint64_t seed) {
    Evolution evolution(
        [&](const std::vector<Values>& points) {
          std::vector<Verdict> verdicts;
          for (const Values& at : points) {
            verdicts.push_back({cost(at), {1 / (1e-9 + at[0] * at[1] * (1 + at[2]))}});
            EXPECT_TRUE(seen.insert(at).second) << "a point is judged twice";
          }
          return verdicts;
        },
        cost, seed);
    seen.clear();
    return evolution.minimise(box, box, {{box[0].to, box[1].to, box[2].to}}, target, {48, 1e-4, 300});
  }

  std::set<Values> seen;
};

TEST_F(Hyperbola, ItsCheapestPointIsFoundWithAWholeCoordinate) {
  // With z fixed, x = 4y costs least, and then the cost is 4 sqrt(800 / (1 + z)) + 10 z. That is least at z
  // = 2.
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Candidate best = minimise({{0, 1000}, {0, 1000}, {0, 20, 1}}, 1 / 800.0, seed);
    EXPECT_EQ(best.values[2], 2);
    EXPECT_NEAR(best.verdict.cost, 4 * std::sqrt(800 / 3.0) + 20, 0.1);
    EXPECT_LE(best.verdict.risk.value, 1 / 800.0);
  }
}

TEST_F(Hyperbola, WhereNothingMeetsTheTargetTheSafestPointIsFound) {
  EXPECT_EQ(minimise({{0, 2}, {0, 2}, {0, 2, 1}}, 1e-3, 1).values, (Values{2, 2, 2}));
}

TEST(Span, RoundsToItsStepsOrToFourDigits) {
  EXPECT_EQ((Span{1, 10, 2}.nearest(9.9)), 9);
  EXPECT_EQ((Span{1, 10, 2}.nearest(3.9)), 3);
  EXPECT_EQ((Span{0, 1e5}.nearest(12345.6)), 12350);
  EXPECT_EQ((Span{0, 1}.nearest(0.0123456)), 0.01235);
  EXPECT_EQ((Span{1000, 1001}.nearest(1000.123)), 1000.12);
  EXPECT_EQ((Span{0, 9.8767}.nearest(9.8766)), 9.8767);
}

}  // namespace
}  // namespace windtail::questions
