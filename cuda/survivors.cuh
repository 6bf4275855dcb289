// Keeps each group's first successes, in the order of their trials.
#pragma once

#include "buffer.cuh"
#include "sampler/sampler.hpp"

namespace windtail::cuda {

/// Running sums over a batch's trials: successes in the high bits and steps in the low ones.
class RunningSums {
 public:
  static constexpr int kStepBits = 42;
  static constexpr std::uint32_t kMostTrials = (1U << (64 - kStepBits)) - 1;

  explicit RunningSums(const Processor& gpu) : gpu_(gpu) {}

  /// Entry i covers trials 0 to i.
  const std::uint64_t* of(const lanes::TrialOutcome* outcomes, std::uint32_t trials, float level);

 private:
  const Processor& gpu_;
  Buffer<std::uint64_t> sums_{gpu_};
  Buffer<char> scratch_{gpu_};
};

template <class Model>
__global__ void keep_survivors_kernel(Model model, lanes::TrialBatch batch, const std::uint64_t* sums,
                                      lanes::Entrances survivors, TrialTally* tallies) {
  const unsigned trial = thread_index();
  if (trial >= batch.trials) return;
  const std::uint32_t index = batch.group_of(trial);
  const TrialGroup& group = batch.groups[index];
  const std::uint64_t within = sums[trial] - (group.offset > 0 ? sums[group.offset - 1] : 0);
  const auto successes = static_cast<std::uint32_t>(within >> RunningSums::kStepBits);
  const bool success = batch.outcomes[trial].peak_score >= batch.level;
  if (successes - success >= group.wanted) return;

  if (success) {
    const std::uint32_t place = group.first_survivor + successes - 1;
    survivors.heads[place] = batch.ends.heads[trial];
    for (int word = 0; word < model.words(); ++word)
      survivors.state(model, place)[word] = batch.ends.state(model, trial)[word];
  }
  const std::uint32_t trials = trial - group.offset + 1;
  if (successes == group.wanted || trials == group.trials) {
    tallies[index] = {trials, successes, within & ((std::uint64_t{1} << RunningSums::kStepBits) - 1)};
  }
}

}  // namespace windtail::cuda
