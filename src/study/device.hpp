// From a device's name to its sampler. This is the one list of back ends.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/threads.hpp"
#include "cpu/cpu.hpp"
#include "windtail/devices.hpp"
#include "windtail/run.hpp"

namespace windtail::study {

class Device {
 public:
  /// An absent device is an InputError, never a silent fallback.
  explicit Device(const RunOptions& options);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Threads& threads() const { return threads_; }

  /// For what runs on the CPU whatever the device.
  [[nodiscard]] const cpu::Kernels& host_kernels() const { return *target_.kernels; }

  /// One for each GPU, or one for the CPU.
  [[nodiscard]] ParticleSamplers samplers(const model::SiteModel& model) const;
  [[nodiscard]] Samplers samplers(const model::AnyModel& model) const;
  /// The models must outlive these.
  [[nodiscard]] EnergySamplers energy_samplers(std::span<const model::SiteModel> models) const;

  /// On the first GPU, if there are several.
  [[nodiscard]] std::unique_ptr<Stepper> stepper(const Pde& pde) const;

 private:
  Threads threads_;
  std::string name_;
  cpu::Target target_;
  std::vector<int> gpus_;
};

}  // namespace windtail::study
