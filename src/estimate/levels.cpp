// Adaptive placement of levels: from the entrance states of one level, run trials to their end, and put the
// next level at the score that a fixed share of them reached. Amrein and Künsch show that the work for a
// given error is least if that share is 0.2032, which is 50 of 246.
#include "estimate/levels.hpp"

#include <algorithm>
#include <functional>

#include "core/contract.hpp"

namespace windtail::estimate {
namespace {

constexpr std::uint32_t kSuccesses = 50;
constexpr std::uint32_t kTrials = 246;
/// A stage that few trials pass is tried with up to this many, before the best of them set the level.
constexpr std::uint32_t kMostTrials = 64 * kTrials;
/// Together they pass any probability of interest, and end the pilot of an event that is out of reach.
constexpr std::size_t kMostLevels = 60;
constexpr double kLeastProbability = 1e-30;

class Pilot {
 public:
  Pilot(Sampler& sampler, std::uint64_t seed, Budget& budget)
      : sampler_(sampler), seed_(seed), budget_(budget) {}

  /// Places a level above `floor`. If no trial gets any higher, it is the event.
  Level next_level(float floor, bool must_be_last) {
    sampler_.open_stage(kSuccesses);
    peaks_.clear();
    const float bar = must_be_last ? std::nextafter(lanes::kHitScore, 0.0F) : floor;
    const auto above = [&] { return std::ranges::count_if(peaks_, [&](float peak) { return peak > bar; }); };
    run_pilot(kTrials);
    while (above() < kSuccesses && trials() < kMostTrials && !budget_.exhausted()) run_pilot(2 * trials());
    if (above() == 0) return {lanes::kHitScore, 1.0 / std::max(trials(), kTrials)};

    std::ranges::sort(peaks_, std::greater{});
    float score = peaks_[std::min<std::size_t>(kSuccesses, static_cast<std::size_t>(above())) - 1];
    // A level just short of the event would add a stage and gain nothing.
    if (reaching(lanes::kHitScore) >= kSuccesses / 2) score = lanes::kHitScore;
    return {score, reaching(score) / static_cast<double>(trials())};
  }

  /// Runs the same trials again, now stopping them at the level, whose entrance states they become.
  void enter(float score) {
    TrialGroup group{.parents = parents_, .wanted = kSuccesses};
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
  std::uint32_t stage_ = 0;
  std::uint32_t parents_ = 0;
  std::vector<float> peaks_;
};

}  // namespace

std::vector<Level> place_levels(Sampler& sampler, std::uint64_t seed, Budget& budget) {
  Pilot pilot(sampler, seed, budget);
  std::vector<Level> levels;
  for (double probability = 1;; probability *= levels.back().chance) {
    budget.show("placing level " + std::to_string(levels.size() + 1));
    const bool last =
        levels.size() + 1 == kMostLevels || probability < kLeastProbability || budget.exhausted();
    levels.push_back(pilot.next_level(levels.empty() ? -lanes::kHuge : levels.back().score, last));
    WINDTAIL_ENSURE(levels.back().chance > 0 && levels.back().chance <= 1);
    WINDTAIL_ENSURE(levels.size() == 1 || levels.back().score > levels[levels.size() - 2].score);
    if (levels.back().score == lanes::kHitScore) return levels;
    pilot.enter(levels.back().score);
  }
}

}  // namespace windtail::estimate
