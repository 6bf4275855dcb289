// Sizes and launches the batches of a model whose paths carry weights.
#pragma once

#include "path_kernel.cuh"

namespace windtail::cuda {

template <class Model>
class CudaWeightedSampler final : public WeightedSampler {
 public:
  template <class Step>
  CudaWeightedSampler(const StepMaker<Step>& step, GpuShare gpu)
      : gpu_(gpu), model_(on_gpu(upload_arrays(arrays_, step))) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] BatchSize batch_size() const override {
    const std::uint32_t paths = pace_.paths_per_batch(
        model_.blocks(), 4 * (sizeof(lanes::Entrance) + sizeof(float) * model_.words()));
    return {.paths = paths, .free_paths = std::min(paths, pace_.free_paths())};
  }

  std::vector<lanes::WeightedPath> run_paths(const Stream& stream, std::uint64_t first_path,
                                             std::uint32_t paths) override {
    gpu_.select();
    const PathBatch batch{stream, first_path, paths, paths, {}, nullptr, ends_.reserve(paths)};
    launch_paths(gpu_, pace_, count_hits_kernel<Model, lanes::kAnyForm>, model_, batch, carried_);
    return ends_.download(paths);
  }

 private:
  Processor gpu_;
  Buffer<std::byte> arrays_{gpu_};
  Model model_;
  Pace pace_{gpu_, model_.effort(), resident_paths(gpu_, count_hits_kernel<Model, lanes::kAnyForm>, model_)};
  EntranceBuffer carried_{gpu_};
  Buffer<lanes::WeightedPath> ends_{gpu_};
};

}  // namespace windtail::cuda
