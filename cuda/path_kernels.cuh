// One team for each path or trial. A small model's team is one thread, with its state in registers.
#pragma once

#include "lanes/trial.hpp"
#include "teams.cuh"

namespace windtail::cuda {

template <class Model>
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    count_hits_kernel(Model model, lanes::Stream stream, std::uint64_t first_path, unsigned paths,
                      unsigned run_paths, unsigned* hits) {
  const unsigned path = Layout<Model>::team_index();
  if (path >= paths) return;
  auto state = Layout<Model>::state(model);
  const float margin =
      lanes::run_path<float>(model, state.words, lanes::PathNoise::numbered(stream, first_path + path));
  if (margin >= 0 && Model::Team::rank() == 0)
    atomicAdd(hits + path / run_paths * model.causes() + lanes::truncate(model.cause(state.words)), 1U);
}

/// A team whose trial ends takes the next from `queue`, while its warp goes on with the others.
template <class Model>
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    trials_kernel(Model model, lanes::TrialBatch batch, unsigned* queue) {
  using Team = typename Model::Team;
  auto state = Layout<Model>::state(model);
  lanes::Entrance now{};
  lanes::PathNoise noise{batch.stream};
  unsigned trial = 0;
  std::int32_t first_block = 0;
  float peak = 0;
  bool busy = false;
  do {
    if (!busy && trial < batch.trials) {
      trial = Team::from_leader(Team::rank() == 0 ? atomicAdd(queue, 1U) : 0);
      busy = trial < batch.trials;
      if (busy) noise = batch.begin(model, trial, now, state.words);
      first_block = now.block;
      peak = now.score;
    }
    __syncwarp();
    if (busy && now.score < batch.level) {
      now.score = lanes::run_trial_block<float>(model, state.words, noise, now.block);
      peak = lanes::max(peak, now.score);
    }
    if (busy && (now.score >= batch.level || now.block >= model.blocks())) {
      if (Team::rank() == 0)
        batch.outcomes[trial] = {peak, lanes::steps_between(model, first_block, now.block)};
      if (now.score >= batch.level) {
        now.cause = static_cast<std::uint32_t>(model.cause(state.words));
        if (Team::rank() == 0) batch.ends.heads[trial] = now;
        lanes::copy_state(model, state.words, batch.ends.state(model, trial));
      }
      busy = false;
    }
  } while (__any_sync(kWholeWarp, trial < batch.trials));
}

}  // namespace windtail::cuda
