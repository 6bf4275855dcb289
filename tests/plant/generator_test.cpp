// A generator's outages and a backup's step, each alone.
#include "plant/generator.hpp"

#include "core/statistics.hpp"
#include "plant/backup.hpp"
#include "support/sites.hpp"

namespace windtail::test {
namespace {

plant::OutageLaw law_with(double fail_chance, double repair_chance) {
  return {static_cast<float>(1 / std::log1p(-fail_chance)),
          static_cast<float>(1 / std::log1p(-repair_chance)),
          static_cast<float>(fail_chance / (fail_chance + repair_chance))};
}

/// Whether it is down at each step, found in legs of this length.
std::vector<bool> history_of(const plant::OutageLaw& law, std::uint32_t path, int steps, int leg) {
  const lanes::PathNoise noise{{5, lanes::Purpose::kOutages}, path};
  std::vector<bool> is_down(static_cast<std::size_t>(steps));
  plant::Outage outage = law.first(noise);
  for (int begin = 0; begin < steps; begin += leg)
    outage = law.follow(outage, noise, begin, std::min(begin + leg, steps), [&](int from, int to) {
      std::fill(is_down.begin() + from, is_down.begin() + to, true);
    });
  return is_down;
}

TEST(Generator, FailsAndIsRepairedWithTheChancesOfAStep) {
  for (const auto& [fail, repair] : {Pair{0.02, 0.1}, Pair{0.3, 1}}) {
    std::array<std::array<double, 2>, 2> moves{};
    double down_at_start = 0;
    constexpr std::uint32_t kPaths = 4000;
    for (std::uint32_t path = 0; path < kPaths; ++path) {
      const std::vector<bool> is_down = history_of(law_with(fail, repair), path, 100, 100);
      down_at_start += is_down[0];
      for (std::size_t step = 1; step < is_down.size(); ++step)
        ++moves.at(is_down[step - 1]).at(is_down[step]);
    }
    EXPECT_TRUE(agrees(binomial_estimate(moves[0][1], moves[0][0] + moves[0][1]), fail));
    EXPECT_TRUE(agrees(binomial_estimate(moves[1][0], moves[1][0] + moves[1][1]), repair, 1e-12));
    EXPECT_TRUE(agrees(binomial_estimate(down_at_start, kPaths), fail / (fail + repair)));
  }
}

TEST(Generator, HasTheSameOutagesHoweverTimeIsCut) {
  const std::vector<bool> whole = history_of(law_with(0.05, 0.2), 3, 1000, 1000);
  EXPECT_GT(std::ranges::count(whole, true), 100);
  for (const int leg : {1, 7, 168}) EXPECT_EQ(history_of(law_with(0.05, 0.2), 3, 1000, leg), whole);
}

TEST(Backup, WearsOnlyWhileItRunsAndStopsWhenItIsDry) {
  // A draw below -2 breaks it while it runs, one below -1 as it starts, and one below 0 repairs it.
  const plant::BackupModel<double> model{0, -2, -1, -3, 25, 100, true};
  plant::BackupState<double> state{model.tank};
  EXPECT_EQ(model.step(state, 0.0, -5.0), 0);
  EXPECT_EQ(model.step(state, 10.0, 1.0), 10);
  EXPECT_EQ(model.step(state, 10.0, -1.5), 10);
  EXPECT_EQ(model.step(state, 10.0, -2.5), 0);
  EXPECT_EQ(model.step(state, 10.0, 1.0), 0);   // it is still broken
  EXPECT_EQ(model.step(state, 10.0, -3.5), 0);  // it is repaired, and does not start
  EXPECT_EQ(model.step(state, 0.0, -0.5), 0);
  EXPECT_EQ(model.step(state, 10.0, -1.5), 0);  // it does not start
  EXPECT_EQ(model.step(state, 10.0, -0.5), 5);  // the rest of its fuel
  EXPECT_EQ(model.step(state, 10.0, -5.0), 0);
  EXPECT_EQ(state.is_broken, 0);
}

}  // namespace
}  // namespace windtail::test
