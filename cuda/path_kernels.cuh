// One thread for each path or trial, with its state in registers.
#pragma once

#include "model/trial.hpp"
#include "runtime.cuh"

namespace windtail::cuda {

template <class Model>
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    count_hits_kernel(Model model, model::Stream stream, std::uint64_t first_path, unsigned paths,
                      unsigned* hits) {
  const unsigned path = thread_index();
  const bool hit = path < paths &&
                   model::run_path<float>(model, model::PathNoise::numbered(stream, first_path + path)) >= 0;
  const int in_block = __syncthreads_count(hit);
  if (threadIdx.x == 0 && in_block > 0) atomicAdd(hits, static_cast<unsigned>(in_block));
}

/// A thread whose trial ends takes the next from `queue`, while its warp goes on with the others.
template <class Model>
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    trials_kernel(Model model, model::Wave<Model> wave, unsigned* queue) {
  model::Entrance<Model> now{};
  model::PathNoise noise{wave.stream};
  unsigned trial = 0;
  std::int32_t first_block = 0;
  float peak = 0;
  bool busy = false;
  do {
    if (!busy && trial < wave.trials) {
      trial = atomicAdd(queue, 1U);
      busy = trial < wave.trials;
      if (busy) noise = wave.begin(model, trial, now);
      first_block = now.block;
      peak = now.score;
    }
    __syncwarp();
    if (busy && now.score < wave.level) {
      now.score = model::run_trial_block(model, now.state, noise, now.block);
      peak = model::max(peak, now.score);
    }
    if (busy && (now.score >= wave.level || now.block >= model.blocks())) {
      wave.outcomes[trial] = {peak, model::steps_between(model, first_block, now.block)};
      if (now.score >= wave.level) wave.ends[trial] = now;
      busy = false;
    }
  } while (__any_sync(kWholeWarp, trial < wave.trials));
}

}  // namespace windtail::cuda
