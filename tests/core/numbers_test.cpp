// Tallies keep the stored form that checkpoints of format 1 have.
#include "core/numbers.hpp"

#include <gmock/gmock.h>

#include "estimate/replicas.hpp"
#include "estimate/result_numbers.hpp"

namespace windtail::estimate {
namespace {

TEST(Tallies, AReplicaIsItsEstimateItsStepsItsCountedCausesAndItsStages) {
  const Replica replica{0.25, 700, {{2, 5}, {9, 1}}, {{0.25, 8, 700}}};
  const Numbers stored{0.25, 700, 2, 2, 5, 9, 1, 1, 0.25, 8, 700};
  EXPECT_EQ(packed(replica), stored);
  EXPECT_EQ(unpacked<Replica>(stored), replica);
}

TEST(Tallies, AFinishedRiskHasCountedLevelsAndLinesToTheEnd) {
  const RiskResult result{.method = Method::kFns,
                          .probability = {0.5, 0.1, 0.3, 0.7},
                          .replicas = 64,
                          .levels = {-3, -1},
                          .lines = {{4, "", {1, 0, 0.9, 1}}}};
  const Numbers stored{
      static_cast<double>(Method::kFns), 0, 64, 0, 2, -3, -1, 0.5, 0.1, 0.3, 0.7, 4, 1, 0, 0.9, 1};
  EXPECT_EQ(to_numbers(result), stored);
  EXPECT_EQ(to_numbers(from_numbers(stored, {})), stored);
  EXPECT_FALSE(from_numbers(stored, {}).ideal_rel_error);
}

TEST(Tallies, OneThatIsTooShortIsAnErrorWhateverSizeItClaims) {
  EXPECT_THROW(unpacked<Replica>({0.25}), RunError);
  EXPECT_THROW(unpacked<std::vector<double>>({1e15, 1, 2}), RunError);
  EXPECT_THROW(of_length(unpacked<Tail<double>>({1, 2}), 3), RunError);
}

}  // namespace
}  // namespace windtail::estimate
