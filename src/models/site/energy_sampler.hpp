// Several sites on one device, run through the same paths in one batch.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <span>
#include "cuda.hpp"
#include "models/site/energy.hpp"

namespace windtail::questions {
class Device;
}

namespace windtail::site {

class SiteModel;

class EnergySampler {
 public:
  EnergySampler() = default;
  EnergySampler(const EnergySampler&) = delete;
  EnergySampler& operator=(const EnergySampler&) = delete;
  virtual ~EnergySampler() = default;

  /// How many paths suit one call. No result depends on it.
  [[nodiscard]] virtual std::uint32_t batch_size() const = 0;

  /// The sums of every path: those of the first site, then those of the second, and so on.
  virtual std::vector<Energy<float>> run(const lanes::Stream& stream, std::uint64_t first_path,
                                         std::uint32_t paths) = 0;
};

using EnergySamplers = std::vector<std::shared_ptr<EnergySampler>>;

/// One for each GPU, or one for the CPU. The models must outlive them.
EnergySamplers energy_samplers(std::span<const SiteModel> models, const questions::Device& device);
std::unique_ptr<EnergySampler> energy_sampler_on_gpu(const cuda::StepMaker<std::vector<Site>>& steps,
                                                     cuda::GpuShare gpu);

}  // namespace windtail::site
