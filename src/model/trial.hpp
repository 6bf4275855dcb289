// What a path and a splitting trial do, on any device and for any model.
//
// A trial is judged at the end of each block of four steps. The event is checked at every step, and counts
// as the highest score, so every level lies on the way to it.
#pragma once

#include "model/noise.hpp"

namespace windtail::model {

inline constexpr float kHitScore = kHuge;

/// The largest margin of a whole path.
template <class F, class Model, class Noise>
WINDTAIL_INLINE F run_path(const Model& model, const Noise& noise) {
  F state[Model::kWords];
  model.start(state, noise);
  F worst = -kHuge;
  for (std::int32_t block = 0; block < model.blocks(); ++block) {
    worst = max(worst, model.advance(state, noise, block));
  }
  return worst;
}

/// Runs one block of a trial, moves its clock on, and returns its score.
template <class F, class Model, class Noise, class Clock>
WINDTAIL_INLINE F run_trial_block(const Model& model, F* state, const Noise& noise, Clock& block) {
  const F margin = model.advance(state, noise, block);
  block = block + 1;
  const F score = select(block < model.blocks(), model.score(state, shift_left<2>(block)), -kHuge);
  return select(margin >= 0.0F, kHitScore, score);
}

/// Where a trial starts, and where a successful one ended.
template <class Model>
struct Entrance {
  float state[Model::kWords];
  float score;
  std::int32_t block;
};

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
  /// Where the group's trials begin in their wave. The sampler fills it in.
  std::uint32_t offset = 0;
};

/// The trials that run together, in the memory of their device.
template <class Model>
struct Wave {
  Stream stream;
  float level = 0;
  const TrialGroup* groups = nullptr;
  std::uint32_t group_count = 0;
  std::uint32_t trials = 0;
  const Entrance<Model>* parents = nullptr;
  Entrance<Model>* ends = nullptr;
  TrialOutcome* outcomes = nullptr;

  [[nodiscard]] WINDTAIL_INLINE std::uint32_t group_of(std::uint32_t index) const {
    std::uint32_t first = 0;
    for (std::uint32_t count = group_count; count > 1; count -= count / 2) {
      if (groups[first + count / 2].offset <= index) first += count / 2;
    }
    return first;
  }

  /// Sets up trial `index` of the wave, and returns its noise.
  WINDTAIL_INLINE PathNoise begin(const Model& model, std::uint32_t index, Entrance<Model>& entrance) const {
    const TrialGroup& group = groups[group_of(index)];
    const PathNoise noise{stream, group.first_trial + (index - group.offset), group.replica};
    if (group.parents == 0) {
      model.start(entrance.state, noise);
      entrance.score = model.score(entrance.state, 0);
      entrance.block = 0;
    } else {
      const std::uint32_t parent =
          group.offspring > 0 ? noise.path / group.offspring : noise.choose(group.parents);
      entrance = parents[group.first_parent + parent];
    }
    return noise;
  }
};

}  // namespace windtail::model
