// The pilot, on a sampler whose trials have a known law.
#include "estimate/levels.hpp"

#include <gmock/gmock.h>

#include <stdexcept>

#include "lanes/uniforms.hpp"

namespace windtail::estimate {
namespace {

/// A trial climbs from its parent's level by an exponential amount, so the chance to get from a to b is
/// exp(a - b). The event is at `event`, and no trial gets past `ceiling`.
class ExponentialClimb final : public Sampler {
 public:
  ExponentialClimb(float event, float ceiling, std::uint32_t batch)
      : event_(event), ceiling_(ceiling), batch_(batch) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override { return 1; }
  [[nodiscard]] BatchSize batch_size() const override { return {.paths = batch_}; }
  void open_stage(std::uint32_t /*survivors*/) override { start_ = last_level_; }

  std::vector<lanes::TrialOutcome> run_pilot(const Stream& stream, const TrialGroup& group) override {
    std::vector<lanes::TrialOutcome> outcomes;
    for (std::uint32_t i = 0; i < group.trials; ++i)
      outcomes.push_back({peak(stream, group.first_trial + i), 1});
    return outcomes;
  }

  std::vector<TrialTally> run_trials(const Stream& stream, float level,
                                     std::span<const TrialGroup> groups) override {
    const TrialGroup& group = groups.front();
    last_level_ = level;
    TrialTally tally;
    for (; tally.trials < group.trials && tally.successes < group.wanted; ++tally.trials) {
      if (peak(stream, group.first_trial + tally.trials) >= level) ++tally.successes;
    }
    return {tally};
  }

  std::vector<std::uint64_t> count_hits(const Stream&, std::uint64_t, std::uint32_t, std::uint32_t) override {
    throw std::logic_error("the pilot runs no whole paths");
  }
  std::vector<lanes::Entrance> survivors() override {
    throw std::logic_error("the pilot keeps its survivors on the device");
  }

 private:
  [[nodiscard]] float peak(const Stream& stream, std::uint32_t trial) const {
    const auto climb = static_cast<float>(-std::log(lanes::uniform(lanes::PathNoise{stream, trial})));
    const float score = std::min(start_ + climb, ceiling_);
    return score >= event_ ? lanes::kHitScore : score;
  }

  float event_;
  float ceiling_;
  std::uint32_t batch_;
  float start_ = 0;
  float last_level_ = 0;
};

std::vector<Level> levels_of_climb(float event, float ceiling, std::uint32_t batch = 1000) {
  ExponentialClimb sampler(event, ceiling, batch);
  Budget budget({});
  return place_levels(sampler, 1, budget);
}

TEST(Levels, EachHasAboutTheOptimalChanceFromTheOneBefore) {
  const std::vector<Level> levels = levels_of_climb(40, 100);
  EXPECT_EQ(levels.back().score, lanes::kHitScore);
  // The 50th highest of 246 standard exponentials is a sum of independent ones, with means 1/50 to 1/246.
  double mean = 0;
  double variance = 0;
  for (int rank = 50; rank <= 246; ++rank) {
    mean += 1.0 / rank;
    variance += 1.0 / rank / rank;
  }
  const auto inner = static_cast<double>(levels.size() - 1);
  EXPECT_NEAR(levels[levels.size() - 2].score / inner, mean, 4 * std::sqrt(variance / inner));
  EXPECT_DOUBLE_EQ(levels.front().chance, 50 / 246.0);
}

TEST(Levels, DoNotDependOnTheSizeOfABatch) {
  const auto scores = [](std::uint32_t batch) {
    std::vector<float> all;
    for (const Level& level : levels_of_climb(10, 100, batch)) all.push_back(level.score);
    return all;
  };
  EXPECT_EQ(scores(7), scores(1000));
}

TEST(Levels, ACommonEventIsItsOnlyLevel) {
  const std::vector<Level> levels = levels_of_climb(0.5F, 100);
  ASSERT_EQ(levels.size(), 1);
  const double chance = std::exp(-0.5);
  EXPECT_NEAR(levels.front().chance, chance, 4 * std::sqrt(chance * (1 - chance) / 246));
}

TEST(Levels, EndAtAScoreThatNoTrialPasses) {
  const std::vector<Level> levels = levels_of_climb(40, 5);
  EXPECT_EQ(levels[levels.size() - 2].score, 5);
  EXPECT_EQ(levels.back().score, lanes::kHitScore);
  EXPECT_GT(levels.back().chance, 0);
}

}  // namespace
}  // namespace windtail::estimate
