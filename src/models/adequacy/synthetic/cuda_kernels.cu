// The kernels of synthetic years for GPUs. A thread sums one whole year, which is short enough for one
// launch.
#include "models/adequacy/synthetic/sampler.hpp"
#include "sampler.cuh"

namespace windtail::cuda {
namespace {

using synthetic::Year;

struct CauseCounter {
  std::uint32_t* causes;
  float tie_w;

  WINDTAIL_INLINE void operator()([[maybe_unused]] std::int32_t cell, [[maybe_unused]] float shortfall_w,
                                  [[maybe_unused]] float charge) const {
#ifdef __CUDA_ARCH__
    if (shortfall_w > 0) atomicAdd(causes + cell + (charge > tie_w ? synthetic::kCells : 0), 1U);
#endif
  }
};

/// Its sums take more registers than those of other kernels, so half as many threads are resident.
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks / 2)
    years_kernel(Year model, synthetic::YearBatch batch) {
  const unsigned path = thread_index();
  if (path >= batch.paths) return;
  CauseCounter counter{batch.causes, model.plant.tie_w};
  batch.totals[path] = synthetic::YearMeter<float, CauseCounter>(model, counter)
                           .run(lanes::PathNoise::numbered(batch.stream, batch.first_path + path));
}

class CudaYearSampler final : public synthetic::YearSampler {
 public:
  CudaYearSampler(const StepMaker<Year>& step, GpuShare gpu)
      : gpu_(gpu), model_(upload_arrays(tables_, step)) {}

  [[nodiscard]] std::uint32_t batch_size() const override {
    const Pace pace(gpu_, model_.effort(),
                    static_cast<unsigned>(gpu_.fit(years_kernel, {}).resident_threads));
    return pace.paths_per_batch(model_.blocks(), 4 * sizeof(synthetic::YearTotals<float>));
  }

  synthetic::SummedYears run(const lanes::Stream& stream, std::uint64_t first_path,
                             std::uint32_t paths) override {
    gpu_.select();
    gpu_.launch(years_kernel, {blocks_for(paths)}, model_,
                synthetic::YearBatch{stream, first_path, paths, totals_.reserve(paths),
                                     causes_.zeroed(2 * synthetic::kCells)});
    return {totals_.download(paths), causes_.download(2 * synthetic::kCells)};
  }

 private:
  Processor gpu_;
  Buffer<std::byte> tables_{gpu_};
  Year model_;
  Buffer<synthetic::YearTotals<float>> totals_{gpu_};
  Buffer<std::uint32_t> causes_{gpu_};
};

}  // namespace

template std::unique_ptr<Sampler> make_sampler(const StepMaker<Year>&, GpuShare);

}  // namespace windtail::cuda

std::unique_ptr<windtail::synthetic::YearSampler> windtail::synthetic::year_sampler_on_gpu(
    const cuda::StepMaker<Year>& step, cuda::GpuShare gpu) {
  return std::make_unique<cuda::CudaYearSampler>(step, gpu);
}
