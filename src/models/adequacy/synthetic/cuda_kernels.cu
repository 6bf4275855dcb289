// The kernels of synthetic years for GPUs. A thread sums one whole year, which is short enough for one
// launch.
#include "models/adequacy/cuda_years.cuh"
#include "models/adequacy/synthetic/sampler.hpp"
#include "sampler.cuh"

namespace windtail::cuda {
namespace {

using synthetic::Year;

/// Its sums take more registers than those of other kernels, so half as many threads are resident.
template <bool HasOutages>
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks / 2)
    years_kernel(Year model, YearBatch<float> batch) {
  const unsigned path = thread_index();
  if (path >= batch.paths) return;
  const lanes::PathNoise noise = lanes::PathNoise::numbered(batch.stream, batch.first_path + path);
  const ShortStepCounter<float> counter{batch.counts, model.plant.tie_w};
  if constexpr (HasOutages) {
    auto supply = supply_of(model.supply, batch, path);
    batch.totals[path] = synthetic::sum_year<float>(model, supply, counter, noise);
  } else {
    adequacy_model::NoOutages supply;
    batch.totals[path] = synthetic::sum_year<float>(model, supply, counter, noise);
  }
}

class CudaYearSampler final : public adequacy_model::YearSampler {
 public:
  CudaYearSampler(const StepMaker<Year>& step, double outage_instructions, GpuShare gpu)
      : gpu_(gpu),
        model_(upload_arrays(tables_, step)),
        kernel_(model_.has_outages() ? years_kernel<true> : years_kernel<false>),
        buffers_(gpu_, model_.supply, 1),
        pace_(gpu_, {model_.effort().instructions_per_step + outage_instructions},
              static_cast<unsigned>(gpu_.fit(kernel_, {}).resident_threads)) {}

  [[nodiscard]] std::uint32_t batch_size() const override {
    return pace_.paths_per_batch(model_.blocks(), buffers_.bytes_per_path());
  }

  std::vector<double> run(const lanes::Stream& stream, std::uint64_t first_path,
                          std::uint32_t paths) override {
    gpu_.select();
    gpu_.launch(kernel_, {blocks_for(paths)}, model_, buffers_.batch(stream, first_path, paths));
    return buffers_.download(paths);
  }

 private:
  Processor gpu_;
  Buffer<std::byte> tables_{gpu_};
  Year model_;
  void (*kernel_)(Year, YearBatch<float>);
  YearBuffers<float> buffers_;
  Pace pace_;
};

}  // namespace

template std::unique_ptr<Sampler> make_sampler(const StepMaker<Year>&, GpuShare);

}  // namespace windtail::cuda

std::unique_ptr<windtail::adequacy_model::YearSampler> windtail::synthetic::year_sampler_on_gpu(
    const cuda::StepMaker<Year>& step, double outage_instructions, cuda::GpuShare gpu) {
  return std::make_unique<cuda::CudaYearSampler>(step, outage_instructions, gpu);
}
