// Several sites on one device, run through the same paths in one batch.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "model/site/energy.hpp"

namespace windtail {

class EnergySampler {
 public:
  EnergySampler() = default;
  EnergySampler(const EnergySampler&) = delete;
  EnergySampler& operator=(const EnergySampler&) = delete;
  virtual ~EnergySampler() = default;

  /// How many paths suit one call. No result depends on it.
  [[nodiscard]] virtual std::uint32_t batch_size() const = 0;

  /// The sums of every path: those of the first site, then those of the second, and so on.
  virtual std::vector<model::Energy<float>> run(const model::Stream& stream, std::uint64_t first_path,
                                                std::uint32_t paths) = 0;
};

using EnergySamplers = std::vector<std::shared_ptr<EnergySampler>>;

}  // namespace windtail
