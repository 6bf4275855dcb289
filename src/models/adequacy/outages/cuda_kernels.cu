// The kernel of crude Monte Carlo over outages. A thread has one path through the records, which may be so
// long that it takes several launches.
#include "models/adequacy/cuda_years.cuh"
#include "models/adequacy/outages/sampler.hpp"
#include "pace.cuh"

namespace windtail::cuda {
namespace {

using adequacy_model::RecordedPath;

/// What a path keeps from one launch to the next.
struct PausedPath {
  adequacy_model::YearMeter<double> meter;
  plant::BackupState<double> backup;
  std::int32_t year;
};

/// Its sums in double precision take so many registers that half as many threads as usual are resident.
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks / 2)
    outages_kernel(RecordedPath model, YearBatch<double> batch, std::int32_t first_leg, std::int32_t end_leg,
                   PausedPath* paused) {
  const unsigned path = thread_index();
  if (path >= batch.paths) return;
  auto supply = supply_of(model.supply, batch, path);
  PausedPath own{{{model.start_charge}}, supply.backup, 0};
  if (first_leg == 0) {
    supply.start();
  } else {
    own = paused[path];
    supply.backup = own.backup;
  }
  const lanes::PathNoise noise = lanes::PathNoise::numbered(batch.stream, batch.first_path + path);
  const ShortStepCounter<double> counter{batch.counts, model.plant.tie_w};
  YearTotals<double>* years = batch.totals + std::size_t{path} * model.years;
  for (std::int32_t leg = first_leg; leg < end_leg; ++leg)
    model.run_leg<float>(leg, own.meter, supply, noise, counter,
                         [&](const YearTotals<double>& totals) { years[own.year++] = totals; });
  own.backup = supply.backup;
  paused[path] = own;
}

class CudaOutageSampler final : public adequacy_model::YearSampler {
 public:
  CudaOutageSampler(const StepMaker<RecordedPath>& path, double instructions, GpuShare gpu)
      : gpu_(gpu),
        model_(upload_arrays(tables_, path)),
        buffers_(gpu_, model_.supply, model_.years),
        pace_(gpu_, {instructions}, static_cast<unsigned>(gpu_.fit(outages_kernel, {}).resident_threads)) {}

  [[nodiscard]] std::uint32_t batch_size() const override {
    return pace_.paths_per_batch(blocks(), buffers_.bytes_per_path() + sizeof(PausedPath));
  }

  std::vector<double> run(const lanes::Stream& stream, std::uint64_t first_path,
                          std::uint32_t paths) override {
    gpu_.select();
    const YearBatch<double> batch = buffers_.batch(stream, first_path, paths);
    const auto launches = static_cast<std::int32_t>(pace_.slices(blocks(), paths).size());
    const std::int32_t all_legs = model_.supply.leg_count;
    const std::int32_t legs = (all_legs + launches - 1) / launches;
    for (std::int32_t first = 0; first < all_legs; first += legs)
      gpu_.launch(outages_kernel, {blocks_for(paths)}, model_, batch, first, std::min(first + legs, all_legs),
                  paused_.reserve(paths));
    return buffers_.download(paths);
  }

 private:
  [[nodiscard]] std::int32_t blocks() const { return model_.steps / lanes::kBlockSteps + 1; }

  Processor gpu_;
  Buffer<std::byte> tables_{gpu_};
  RecordedPath model_;
  YearBuffers<double> buffers_;
  Buffer<PausedPath> paused_{gpu_};
  Pace pace_;
};

}  // namespace
}  // namespace windtail::cuda

std::unique_ptr<windtail::adequacy_model::YearSampler> windtail::adequacy_model::outage_sampler_on_gpu(
    const cuda::StepMaker<RecordedPath>& path, double instructions, cuda::GpuShare gpu) {
  return std::make_unique<cuda::CudaOutageSampler>(path, instructions, gpu);
}
