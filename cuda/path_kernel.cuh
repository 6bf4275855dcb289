// Plain paths, each with a team of its own.
#pragma once

#include "forms.cuh"
#include "lanes/trial.hpp"
#include "pace.cuh"
#include "teams.cuh"

namespace windtail::cuda {

struct PathBatch {
  lanes::Stream stream;
  std::uint64_t first_path;
  unsigned paths;
  unsigned run_paths;
  /// From one slice of time to the next: the state of every team that was launched, with its largest margin
  /// as the score.
  lanes::Entrances carried;
  unsigned* hits;  ///< By run and cause.
};

template <class Model, int Form>
__global__ void __launch_bounds__(kMostThreads<Model>, kResidentThreads / kMostThreads<Model>)
    count_hits_kernel(Model given, PathBatch batch, TimeSlice slice) {
  const Model model = in_form<Form>(given);
  const unsigned path = thread_index();
  if (InRegisters<Model> && path >= batch.paths) return;  // a team that shares barriers must run along
  const lanes::PathNoise noise = lanes::PathNoise::numbered(batch.stream, batch.first_path + path);
  auto state = own_state(model);
  float margin = -lanes::kHuge;
  if (slice.first_block == 0) {
    model.start(state.words, noise);
  } else {
    margin = batch.carried.heads[path].score;
    lanes::copy_state(model, batch.carried.state(model, path), state.words);
    Model::Team::sync();
  }

  margin =
      lanes::max(margin, lanes::run_blocks(model, state.words, noise, slice.first_block, slice.end_block));

  if (slice.end_block < model.blocks()) {
    if (Model::Team::rank() == 0) batch.carried.heads[path].score = margin;
    lanes::copy_state(model, state.words, batch.carried.state(model, path));
  } else if (margin >= 0 && path < batch.paths && Model::Team::rank() == 0) {
    atomicAdd(
        batch.hits + path / batch.run_paths * model.causes() + lanes::truncate(model.cause(state.words)), 1U);
  }
}

}  // namespace windtail::cuda
