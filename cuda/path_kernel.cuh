// Whole paths, plain or weighted, each with a team of its own.
#pragma once

#include "buffer.cuh"
#include "lanes/forms.hpp"
#include "lanes/weighted.hpp"
#include "pace.cuh"
#include "teams.cuh"

namespace windtail::cuda {

struct EntranceBuffer {
  explicit EntranceBuffer(const Processor& gpu) : heads(gpu), states(gpu) {}

  lanes::Entrances reserve(std::size_t count, std::int32_t words) {
    return {heads.reserve(count), states.reserve(count * static_cast<std::size_t>(words))};
  }
  [[nodiscard]] lanes::Entrances view() const { return {heads.data(), states.data()}; }

  Buffer<lanes::Entrance> heads;
  Buffer<float> states;
};

struct PathBatch {
  lanes::Stream stream;
  std::uint64_t first_path;
  unsigned paths;
  unsigned run_paths;
  /// From one slice of time to the next: the state of every team that was launched, with its largest margin
  /// as the score.
  lanes::Entrances carried;
  unsigned* hits;             ///< Of plain paths, by run and cause.
  lanes::WeightedPath* ends;  ///< Of weighted ones.
};

template <class Model, int Form>
__global__ void __launch_bounds__(kMostThreads<Model>, kResidentThreads / kMostThreads<Model>)
    count_hits_kernel(Model model, PathBatch batch, TimeSlice slice) {
  lanes::assume_form<Form>(model);
  const unsigned path = thread_index();
  if (InRegisters<Model> && path >= batch.paths) return;  // a team that shares barriers must run along
  const lanes::PathNoise noise = lanes::PathNoise::numbered(batch.stream, batch.first_path + path);
  auto state = own_state(model);
  float margin = -lanes::kHuge;
  if (slice.first_block == 0) {
    if constexpr (lanes::Weighted<Model>) model.aim(state.words, 0, noise);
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
  } else if (path < batch.paths && Model::Team::rank() == 0) {
    const auto cause = static_cast<std::uint32_t>(model.cause(state.words));
    if constexpr (lanes::Weighted<Model>) {
      batch.ends[path] = {margin >= 0 ? model.weight(state.words) : 0, cause};
    } else if (margin >= 0) {
      atomicAdd(batch.hits + path / batch.run_paths * model.causes() + cause, 1U);
    }
  }
}

/// Queues a batch's slices of time. `carried` gets what its paths take from one to the next.
template <class Model>
void launch_paths(const Processor& gpu, const Pace& pace, void (*kernel)(Model, PathBatch, TimeSlice),
                  const Model& model, PathBatch batch, EntranceBuffer& carried) {
  const Shape shape = shape_for(model, batch.paths, gpu);
  const std::vector<TimeSlice> slices = pace.slices(model.blocks(), batch.paths);
  batch.carried = carried.reserve(slices.size() > 1 ? shape.blocks.x * shape.threads.x : 0, model.words());
  for (const TimeSlice& slice : slices) gpu.launch(kernel, shape, model, batch, slice);
}

/// Of a kernel on a full GPU, for each multiprocessor.
template <class Kernel, class Model>
unsigned resident_paths(const Processor& gpu, Kernel kernel, const Model& model) {
  const Shape shape = full_shape(model, gpu);
  return static_cast<unsigned>(gpu.fit(kernel, shape).resident_threads) / shape.threads.y;
}

}  // namespace windtail::cuda
