// From a device's name to its sampler. This is the one list of back ends.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/threads.hpp"
#include "cpu/sampler.hpp"
#include "cuda.hpp"
#include "windtail/devices.hpp"
#include "windtail/run.hpp"

namespace windtail::questions {

class Device {
 public:
  /// An absent device is an InputError, never a silent fallback.
  explicit Device(const RunOptions& options);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Why it is not all that the machine has, for the warnings of a result.
  [[nodiscard]] const std::vector<std::string>& remarks() const { return remarks_; }
  [[nodiscard]] const Threads& threads() const { return threads_; }

  /// Empty for the CPU.
  [[nodiscard]] const std::vector<int>& gpus() const { return gpus_; }
  /// Also for what runs on the CPU whatever the device.
  [[nodiscard]] const cpu::Target& target() const { return target_; }

  /// One for each GPU, or one for the CPU.
  template <class Built>
  [[nodiscard]] std::vector<std::shared_ptr<SamplerOf<Built>>> samplers(const Built& model) const {
    std::vector<std::shared_ptr<SamplerOf<Built>>> made;
    if constexpr (cuda::kBuilt) {
      for (const int gpu : gpus_) made.push_back(cuda::make_sampler(model, gpu));
    }
    if (made.empty()) made.push_back(cpu::make_sampler(model, target_, threads_));
    return made;
  }

 private:
  Threads threads_;
  std::string name_;
  cpu::Target target_;
  std::vector<int> gpus_;
  std::vector<std::string> remarks_;
};

}  // namespace windtail::questions
