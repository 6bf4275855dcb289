// Splitting trials. One kernel puts each trial's first state where its last will be, and another moves them
// on from there, for one slice of time after another.
#pragma once

#include "lanes/forms.hpp"
#include "lanes/trial.hpp"
#include "teams.cuh"

namespace windtail::cuda {

struct TrialSlice {
  lanes::TrialBatch batch;
  std::uint32_t* replicas;  ///< Of each trial.
  std::int32_t end_block;
  unsigned* queue;  ///< The next trial to take. It starts at 0.
};

/// The groups of a batch must all have parents, or none.
template <class Model>
__global__ void __launch_bounds__(kMostThreads<Model>, kResidentThreads / kMostThreads<Model>)
    begin_trials_kernel(Model model, lanes::TrialBatch batch, std::uint32_t* replicas) {
  const unsigned trial = thread_index();
  auto state = own_state(model);
  lanes::Entrance entrance{};
  // A team past the end shares barriers with the others, so it repeats the last trial.
  const lanes::PathNoise noise = batch.begin(model, min(trial, batch.trials - 1), entrance, state.words);
  if (trial >= batch.trials) return;
  lanes::copy_state(model, state.words, batch.ends.state(model, trial));
  if (Model::Team::rank() != 0) return;
  batch.ends.heads[trial] = entrance;
  batch.outcomes[trial] = {entrance.score, 0};
  replicas[trial] = noise.replica;
}

/// What a team keeps of its trial, beside the state.
template <class Model, int Form>
struct Trial {
  const Model& model;
  const TrialSlice& slice;
  float* state;
  unsigned index = 0;
  lanes::Entrance now{};
  lanes::PathNoise noise{slice.batch.stream};
  float peak = 0;

  [[nodiscard]] __device__ bool stops() const {
    return now.score >= slice.batch.level || now.block >= slice.end_block;
  }

  /// Returns whether it has anything to run in this slice.
  __device__ bool load(unsigned trial) {
    index = trial;
    now = slice.batch.ends.heads[trial];
    if (stops()) return false;
    noise.path = now.trial;
    noise.replica = slice.replicas[trial];
    peak = slice.batch.outcomes[trial].peak_score;
    lanes::copy_state(model, slice.batch.ends.state(model, trial), state);
    return true;
  }

  template <class Noise>
  __device__ void run_block(const Noise& source) {
    now.score = lanes::run_trial_block<float>(model, lanes::score_in_form<Form>(slice.batch.score), state,
                                              source, now.block);
    peak = lanes::max(peak, now.score);
  }

  __device__ void store() {
    const lanes::TrialBatch& batch = slice.batch;
    lanes::copy_state(model, state, batch.ends.state(model, index));
    if (Model::Team::rank() != 0) return;
    const std::uint32_t steps = lanes::steps_between(model, batch.ends.heads[index].block, now.block);
    batch.outcomes[index] = {peak, batch.outcomes[index].steps + steps};
    now.cause = static_cast<std::uint32_t>(model.cause(state));
    batch.ends.heads[index] = now;
  }
};

/// A team whose trial stops takes the next from the queue. Every warp of a block holds a member of each of
/// its teams, so the votes of a warp keep the block in step.
template <class Model, int Form>
__global__ void __launch_bounds__(kMostThreads<Model>, kResidentThreads / kMostThreads<Model>)
    trials_kernel(Model model, const __grid_constant__ TrialSlice slice) {
  using Team = typename Model::Team;
  lanes::assume_form<Form>(model);
  auto state = own_state(model);
  WINDTAIL_UNROLL
  for (int word = Team::rank(); word < model.words(); word += Team::size()) state.words[word] = 0;
  Trial<Model, Form> trial{model, slice, state.words};
  bool busy = false;
  bool queue_is_empty = false;
  for (;;) {
    while (__any_sync(kWholeWarp, !busy && !queue_is_empty)) {
      const bool takes = !busy && !queue_is_empty;
      const unsigned next = Team::from_leader(takes && Team::rank() == 0 ? atomicAdd(slice.queue, 1U) : 0);
      if (takes) queue_is_empty = next >= slice.batch.trials;
      if (takes && !queue_is_empty) busy = trial.load(next);
    }
    if (!__any_sync(kWholeWarp, busy)) return;
    if (!busy) trial.now.block = 0;  // an idle team runs along, and must stay within the model's tables
    Team::sync();

    do {
      trial.run_block(trial.noise);
    } while (!__any_sync(kWholeWarp, busy && trial.stops()));

    if (busy && trial.stops()) {
      trial.store();
      busy = false;
    }
  }
}

/// Normals that the lanes of a warp drew ahead, each for another block of one path.
template <class Model>
struct WarpNoise {
  lanes::Normals<float> own[Model::kSources];
  unsigned lane_in_turn;

  __device__ void draw(int source, std::int32_t /*block*/, lanes::Normals<float>& z) const {
    WINDTAIL_UNROLL
    for (int i = 0; i < lanes::kBlockSteps; ++i)
      z.step[i] = __shfl_sync(kWholeWarp, own[source].step[i], lane_in_turn);
  }
};

/// For a batch of a small model that is too small to fill the GPU, such as a pilot's. It lasts as long as its
/// longest trial. Two thirds of a trial's instructions draw its normals, which do not depend on its state, so
/// each trial gets a warp that draws 32 blocks of them at once.
template <class Model, int Form>
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    few_trials_kernel(Model model, const __grid_constant__ TrialSlice slice) {
  lanes::assume_form<Form>(model);
  const unsigned index = thread_index() / kWarpThreads;
  const auto lane = static_cast<std::int32_t>(threadIdx.x % kWarpThreads);
  float state[Model::kWords];
  Trial<Model, Form> trial{model, slice, state};
  if (index >= slice.batch.trials || !trial.load(index)) return;
  while (!trial.stops()) {
    WarpNoise<Model> ahead{};
    WINDTAIL_UNROLL
    for (int source = 0; source < Model::kSources; ++source) {
      if (model.uses(source)) trial.noise.draw(source, trial.now.block + lane, ahead.own[source]);
    }
    for (; ahead.lane_in_turn < kWarpThreads && !trial.stops(); ++ahead.lane_in_turn) trial.run_block(ahead);
  }
  if (lane == 0) trial.store();
}

}  // namespace windtail::cuda
