// What a path and a splitting trial do, on any device and for any model.
//
// A trial is judged at the end of each block of four steps. The event is checked at every step, and counts
// as the highest score, so every level lies on the way to it.
#pragma once

#include "lanes/noise.hpp"
#include "lanes/score.hpp"
#include "lanes/team.hpp"

namespace windtail::lanes {

inline constexpr float kHitScore = kHuge;

/// The largest margin of a path from one block up to another.
template <class F, class Model, class Noise>
WINDTAIL_INLINE F run_blocks(const Model& model, F* state, const Noise& noise, std::int32_t first,
                             std::int32_t end) {
  F worst = -kHuge;
  for (std::int32_t block = first; block < end; ++block)
    worst = max(worst, model.advance(state, noise, block));
  return worst;
}

/// The largest margin of a whole path.
template <class F, class Model, class Noise>
WINDTAIL_INLINE F run_path(const Model& model, F* state, const Noise& noise) {
  model.start(state, noise);
  return run_blocks(model, state, noise, 0, model.blocks());
}

/// Runs one block of a trial, moves its clock on, and returns its score.
template <class F, class Model, class Score, class Noise, class Clock>
WINDTAIL_INLINE F run_trial_block(const Model& model, const Score& score_of, F* state, const Noise& noise,
                                  Clock& block) {
  const F margin = model.advance(state, noise, block);
  block = block + 1;
  const F score = select(block < model.blocks(), score_of(model, state, shift_left<2>(block)), -kHuge);
  return select(margin >= 0.0F, kHitScore, score);
}

/// Where a trial starts, and where a successful one ended.
struct Entrance {
  float score;
  std::int32_t block;
  std::uint32_t trial;  ///< The number of the trial that got here.
  std::uint32_t cause;  ///< Of the event, if it got that far.
};

/// Entrances in the memory of a device, each with a row of the model's words.
struct Entrances {
  Entrance* heads = nullptr;
  float* states = nullptr;

  template <class Model>
  [[nodiscard]] WINDTAIL_INLINE float* state(const Model& model, std::uint32_t index) const {
    return states + std::size_t{index} * static_cast<std::size_t>(model.words());
  }
};

/// This member's share of the words. The team must synchronise before another member reads them.
template <class Model>
WINDTAIL_INLINE void copy_state(const Model& model, const float* from, float* to) {
  using Team = typename Model::Team;
  WINDTAIL_UNROLL
  for (int word = Team::rank(); word < model.words(); word += Team::size()) to[word] = from[word];
}

struct TrialOutcome {
  float peak_score;
  std::uint32_t steps;
};

/// The steps within the horizon from one block's start to another's.
template <class Model>
WINDTAIL_INLINE std::uint32_t steps_between(const Model& model, std::int32_t from, std::int32_t to) {
  return static_cast<std::uint32_t>(min(to * kBlockSteps, model.steps) -
                                    min(from * kBlockSteps, model.steps));
}

/// Consecutive trials of one replica.
struct TrialGroup {
  std::uint32_t replica = 0;
  std::uint32_t first_trial = 0;
  std::uint32_t trials = 0;
  /// The replica's entrance states. With none, each trial draws the model's start.
  std::uint32_t first_parent = 0;
  std::uint32_t parents = 0;
  /// Trials for each parent in turn; with 0, each trial picks its parent at random.
  std::uint32_t offspring = 0;
  /// Trials count up to this many successes, whose states are kept from first_survivor on.
  std::uint32_t wanted = 0;
  std::uint32_t first_survivor = 0;
  /// Where the group's trials begin in their batch. The sampler fills it in.
  std::uint32_t offset = 0;

  /// Which of the replica's entrance states a trial starts from.
  [[nodiscard]] WINDTAIL_INLINE std::uint32_t parent_of(const PathNoise& trial) const {
    return offspring > 0 ? trial.path / offspring : trial.choose(parents);
  }
};

/// The trials that run together, in the memory of their device.
struct TrialBatch {
  Stream stream;
  float level = 0;
  const TrialGroup* groups = nullptr;
  std::uint32_t group_count = 0;
  std::uint32_t trials = 0;
  Entrances parents;
  Entrances ends;
  TrialOutcome* outcomes = nullptr;
  TableScore score;

  /// The form of the kernel that can run it. See score_in_form.
  template <class Model>
  [[nodiscard]] int form_for(const Model& model) const {
    return score.values != nullptr ? kAnyForm : form_of(model);
  }

  [[nodiscard]] WINDTAIL_INLINE std::uint32_t group_of(std::uint32_t index) const {
    std::uint32_t first = 0;
    for (std::uint32_t count = group_count; count > 1; count -= count / 2) {
      if (groups[first + count / 2].offset <= index) first += count / 2;
    }
    return first;
  }

  /// Sets up trial `index` of the batch, and returns its noise.
  template <class Model>
  WINDTAIL_INLINE PathNoise begin(const Model& model, std::uint32_t index, Entrance& entrance,
                                  float* state) const {
    const TrialGroup& group = groups[group_of(index)];
    const PathNoise noise{stream, group.first_trial + (index - group.offset), group.replica};
    if (group.parents == 0) {
      model.start(state, noise);
      entrance = {score(model, state, 0), 0, 0, 0};
    } else {
      const std::uint32_t parent = group.first_parent + group.parent_of(noise);
      copy_state(model, parents.state(model, parent), state);
      entrance = parents.heads[parent];
    }
    entrance.trial = noise.path;
    return noise;
  }
};

}  // namespace windtail::lanes
