// Adaptive placement of levels: from the entrance states of one level, run trials to their end, and put the
// next level at the score that a fixed share of them reached. Amrein and Künsch show that the work for a
// given error is least if that share is 0.2032, which is 50 of 246.
#include "estimate/levels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "core/contract.hpp"
#include "core/require.hpp"

namespace windtail::estimate {
namespace {

constexpr double kUsualChance = 0.2032;
constexpr std::uint32_t kUsualSuccesses = 50;
/// A stage that few trials pass is tried with up to this many times the usual trials.
constexpr std::uint32_t kMostOverPlanned = 64;
constexpr double kLeastProbability = 1e-30;

class Pilot {
 public:
  Pilot(Sampler& sampler, std::uint64_t seed, Budget& budget, const SplittingOptions& options)
      : sampler_(sampler),
        seed_(seed),
        budget_(budget),
        successes_(static_cast<std::uint32_t>(options.pilot_successes.value_or(kUsualSuccesses))),
        planned_trials_(static_cast<std::uint32_t>(std::max(
            std::round(successes_ / options.level_chance.value_or(kUsualChance)), successes_ + 1.0))) {}

  /// Places a level above `floor`. If no trial gets any higher, it is the event.
  Level next_level(float floor) {
    const std::uint32_t above = run_until_enough_reach(std::nextafter(floor, HUGE_VALF));
    if (above == 0) return level_at(lanes::kHitScore);
    std::ranges::sort(peaks_, std::greater{});
    // A level just short of the event would add a stage and gain nothing.
    const double hit_share = reaching(lanes::kHitScore) / static_cast<double>(successes_);
    const bool is_last = hit_share >= std::max(0.5, static_cast<double>(successes_) / planned_trials_);
    return level_at(is_last ? lanes::kHitScore : peaks_[std::min(successes_, above) - 1]);
  }

  /// Finds the chance of a given level. If the budget ends before any trial reaches it, the event takes its
  /// place.
  Level given_level(float score) {
    if (run_until_enough_reach(score) > 0) return level_at(score);
    if (score < lanes::kHitScore && !budget_.exhausted()) {
      refuse("levels", fmt::format("none of the pilot's {} trials reached {:g}, and the highest got to "
                                   "{:.4g}; give a lower level before it",
                                   trials(), score, std::ranges::max(peaks_)));
    }
    return level_at(lanes::kHitScore);
  }

  /// Runs the same trials again, now stopping them at the level, whose entrance states they become.
  void enter(float score) {
    TrialGroup group{.parents = parents_, .wanted = successes_};
    while (group.wanted > 0 && group.first_trial < trials()) {
      group.trials = std::min(trials() - group.first_trial, sampler_.batch_size().paths);
      const TrialTally tally = sampler_.run_trials(stream(), score, {&group, 1}).front();
      budget_.spend(tally.steps);
      WINDTAIL_ENSURE(tally.trials > 0 && tally.successes <= group.wanted);
      group.first_trial += tally.trials;
      group.first_survivor += tally.successes;
      group.wanted -= tally.successes;
    }
    parents_ = group.first_survivor;
    ++stage_;
  }

 private:
  [[nodiscard]] Stream stream() const { return {seed_, Purpose::kPilot, stage_}; }
  [[nodiscard]] std::uint32_t trials() const { return static_cast<std::uint32_t>(peaks_.size()); }

  [[nodiscard]] std::uint32_t reaching(float score) const {
    return static_cast<std::uint32_t>(
        std::ranges::count_if(peaks_, [&](float peak) { return peak >= score; }));
  }

  /// One that no trial reached counts as if one had.
  [[nodiscard]] Level level_at(float score) const {
    const std::uint32_t reached = reaching(score);
    return {score, reached > 0 ? reached / static_cast<double>(trials())
                               : 1.0 / std::max(trials(), planned_trials_)};
  }

  /// Opens a stage, and returns how many of its trials reached the score.
  std::uint32_t run_until_enough_reach(float score) {
    sampler_.open_stage(successes_);
    peaks_.clear();
    run_pilot(planned_trials_);
    while (reaching(score) < successes_ && trials() < kMostOverPlanned * planned_trials_ &&
           !budget_.exhausted())
      run_pilot(2 * trials());
    return reaching(score);
  }

  void run_pilot(std::uint32_t total) {
    while (trials() < total && !budget_.cut_short()) {
      const TrialGroup group{.first_trial = trials(),
                             .trials = std::min(total - trials(), sampler_.batch_size().paths),
                             .parents = parents_};
      for (const lanes::TrialOutcome& outcome : sampler_.run_pilot(stream(), group)) {
        peaks_.push_back(outcome.peak_score);
        budget_.spend(outcome.steps);
      }
    }
  }

  Sampler& sampler_;
  std::uint64_t seed_;
  Budget& budget_;
  std::uint32_t successes_;
  std::uint32_t planned_trials_;
  std::uint32_t stage_ = 0;
  std::uint32_t parents_ = 0;
  std::vector<float> peaks_;
};

}  // namespace

std::vector<Level> place_levels(Sampler& sampler, std::uint64_t seed, Budget& budget,
                                const SplittingOptions& options) {
  Pilot pilot(sampler, seed, budget, options);
  std::vector<Level> levels;
  for (double probability = 1;; probability *= levels.back().chance) {
    budget.show("placing level " + std::to_string(levels.size() + 1));
    const bool by_hand = !options.levels.empty();
    const std::size_t before_event = by_hand ? options.levels.size() : kMostLevels - 1;
    if (levels.size() == before_event || probability < kLeastProbability || budget.exhausted()) {
      levels.push_back(pilot.given_level(lanes::kHitScore));
    } else if (by_hand) {
      levels.push_back(pilot.given_level(static_cast<float>(options.levels[levels.size()])));
    } else {
      levels.push_back(pilot.next_level(levels.empty() ? -lanes::kHuge : levels.back().score));
    }
    WINDTAIL_ENSURE(levels.back().chance > 0 && levels.back().chance <= 1);
    WINDTAIL_ENSURE(levels.size() == 1 || levels.back().score > levels[levels.size() - 2].score);
    if (levels.back().score == lanes::kHitScore) return levels;
    pilot.enter(levels.back().score);
  }
}

}  // namespace windtail::estimate
