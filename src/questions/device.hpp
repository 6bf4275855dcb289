// From a device's name to its sampler. This is the one list of back ends.
#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <string>

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "cpu/sampler.hpp"
#include "cuda.hpp"
#include "windtail/devices.hpp"
#include "windtail/run.hpp"

namespace windtail::questions {

/// What is known of a job before it runs, from which "auto" tells whether a GPU would gain it anything.
struct Workload {
  /// About what it costs, in steps of a site. It stays infinite where that depends on how rare the event is.
  double steps = HUGE_VAL;
  /// The same for each of its launches.
  double steps_per_launch = HUGE_VAL;
};

class Device {
 public:
  /// An absent device is an InputError, never a silent fallback.
  explicit Device(const RunOptions& options, Workload workload = {});

  /// Names it in a report, and puts the remarks on it before the warnings.
  void sign(RunReport& report) const;

  /// The budget of steps where the options give none, for a model whose steps cost so many of a site's.
  [[nodiscard]] std::uint64_t usual_steps(std::uint64_t step_cost = 1) const {
    return usual_steps_ / step_cost;
  }

  /// How many estimates can run side by side. One rarely fills a GPU, and leaves it idle while the host
  /// works.
  [[nodiscard]] std::size_t most_side_by_side() const;
  /// For one of so many estimates that run side by side.
  [[nodiscard]] Device part(std::size_t index, std::size_t count) const;

  [[nodiscard]] const std::string& name() const { return name_; }

  [[nodiscard]] const Threads& threads() const { return threads_; }

  /// Empty for the CPU.
  [[nodiscard]] const std::vector<cuda::GpuShare>& gpus() const { return gpus_; }
  /// Also for what runs on the CPU whatever the device.
  [[nodiscard]] const cpu::Target& target() const { return target_; }

  /// One for each GPU, or one for the CPU.
  template <class Built>
  [[nodiscard]] std::vector<std::shared_ptr<SamplerOf<Built>>> samplers(const Built& model) const {
    std::vector<std::shared_ptr<SamplerOf<Built>>> made;
    if constexpr (cuda::kBuilt) {
      const auto step = [&](const lanes::Mover& move) { return model.step(move); };
      for (const cuda::GpuShare gpu : gpus_) made.push_back(cuda::make_sampler<StepOf<Built>>(step, gpu));
    }
    if (made.empty()) made.push_back(cpu::make_sampler(model, target_, threads_));
    return made;
  }

 private:
  Threads threads_;
  std::string name_;
  cpu::Target target_;
  std::vector<cuda::GpuShare> gpus_;
  bool has_ranks_;
  std::uint64_t usual_steps_ = kUsualSteps;
  /// Why it is not all that the machine has: for a fault, and by choice.
  std::vector<std::string> remarks_;
  std::string note_;
};

}  // namespace windtail::questions
