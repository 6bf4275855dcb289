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

  /// The model must outlive the sampler.
  [[nodiscard]] std::unique_ptr<Sampler> sampler(const model::SiteModel& model) const;

 private:
  Threads threads_;
  std::string name_;
  cpu::Target target_;
  std::optional<int> gpu_;
};

}  // namespace windtail::study
