// Whole synthetic years on one device.
#pragma once

#include <memory>
#include <vector>

#include "cuda.hpp"
#include "models/adequacy/synthetic/meter.hpp"

namespace windtail::questions {
class Device;
}

namespace windtail::synthetic {

class YearModel;

/// What YearBatch gets, on the host.
struct SummedYears {
  std::vector<YearTotals<float>> totals;
  std::vector<std::uint32_t> causes;
};

class YearSampler {
 public:
  YearSampler() = default;
  YearSampler(const YearSampler&) = delete;
  YearSampler& operator=(const YearSampler&) = delete;
  virtual ~YearSampler() = default;

  /// How many years suit one call. No result depends on it.
  [[nodiscard]] virtual std::uint32_t batch_size() const = 0;
  virtual SummedYears run(const lanes::Stream& stream, std::uint64_t first_path, std::uint32_t paths) = 0;
};

/// One for each GPU, or one for the CPU. The model must outlive them.
std::vector<std::unique_ptr<YearSampler>> year_samplers(const YearModel& model,
                                                        const questions::Device& device);
std::unique_ptr<YearSampler> year_sampler_on_gpu(const cuda::StepMaker<Year>& step, cuda::GpuShare gpu);

}  // namespace windtail::synthetic
