// Contracts stop a build that checks them, and cost any other nothing.
#include "core/contract.hpp"

#include <gmock/gmock.h>

#include "core/statistics.hpp"

namespace windtail {
namespace {

TEST(Contracts, AreEvaluatedOnlyInABuildThatChecksThem) {
  int evaluations = 0;
  const auto holds = [&] { return ++evaluations > 0; };
  WINDTAIL_EXPECT(holds());
  WINDTAIL_ENSURE(holds());
  EXPECT_EQ(evaluations, kChecksContracts ? 2 : 0);
}

TEST(Contracts, ABrokenOneNamesItsConditionAndPlace) {
  if (!kChecksContracts) GTEST_SKIP() << "this needs WINDTAIL_CONTRACTS";
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_DEATH(binomial_estimate(3, 2), "statistics.cpp:.* precondition .*hits <= trials");
}

}  // namespace
}  // namespace windtail
