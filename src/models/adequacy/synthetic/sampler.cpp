// The CPU's sampler of years spreads tiles of them over threads.
#include "models/adequacy/synthetic/sampler.hpp"

#include <algorithm>
#include <mutex>

#include "models/adequacy/synthetic/kernels.hpp"
#include "models/adequacy/synthetic/model.hpp"
#include "questions/device.hpp"

namespace windtail::synthetic {
namespace {

class CpuYearSampler final : public YearSampler {
 public:
  CpuYearSampler(const Year& model, cpu::Target target, Threads threads)
      : model_(model), target_(std::move(target)), threads_(std::move(threads)) {}

  [[nodiscard]] std::uint32_t batch_size() const override {
    return cpu::paths_per_batch(static_cast<std::uint64_t>(model_.steps), target_, threads_);
  }

  SummedYears run(const lanes::Stream& stream, std::uint64_t first_path, std::uint32_t paths) override {
    SummedYears years{std::vector<YearTotals<float>>(paths),
                      std::vector<std::uint32_t>(std::size_t{2} * kCells)};
    std::mutex adding;
    threads_.for_each((paths + cpu::kTile - 1) / cpu::kTile, [&](std::size_t tile) {
      const auto done = static_cast<std::uint32_t>(tile * cpu::kTile);
      std::vector<std::uint32_t> causes(years.causes.size());
      target_.kernels<YearKernel>().sum_years(
          model_, {stream, first_path + done, std::min(cpu::kTile, paths - done), &years.totals[done],
                   causes.data()});
      const std::scoped_lock lock(adding);
      std::ranges::transform(years.causes, causes, years.causes.begin(), std::plus{});
    });
    return years;
  }

 private:
  Year model_;
  cpu::Target target_;
  Threads threads_;
};

}  // namespace

std::vector<std::unique_ptr<YearSampler>> year_samplers(const YearModel& model,
                                                        const questions::Device& device) {
  std::vector<std::unique_ptr<YearSampler>> samplers;
  if constexpr (cuda::kBuilt) {
    for (const cuda::GpuShare gpu : device.gpus())
      samplers.push_back(
          year_sampler_on_gpu([&](const lanes::Mover& move) { return model.step(move); }, gpu));
  }
  if (samplers.empty())
    samplers.push_back(std::make_unique<CpuYearSampler>(model.step(), device.target(), device.threads()));
  return samplers;
}

}  // namespace windtail::synthetic
