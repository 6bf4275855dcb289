// `devices --check`: compares the bits of every device with those of the portable code, and times it.
#include <algorithm>

#include "benchmark/bits.hpp"
#include "benchmark/speeds.hpp"
#include "questions/device.hpp"
#include "windtail/devices.hpp"
#include "windtail/error.hpp"

namespace windtail {
namespace {

using benchmark::Job;
using benchmark::KernelResult;

/// Adds what only a GPU has.
void check_gpu([[maybe_unused]] DeviceInfo& device, [[maybe_unused]] DeviceCheck& check) {
  if constexpr (cuda::kBuilt) {
    for (const questions::Device chosen({.device = device.name}); const cuda::GpuShare gpu : chosen.gpus()) {
      device.gpu = cuda::facts_of(gpu.index);
      check.kernels.push_back({"roots and quotients", cuda::quick_arithmetic_is_exact(gpu.index)});
    }
  }
}

}  // namespace

DeviceList check_devices() {
  DeviceList list = list_devices();
  const std::vector<KernelResult> sampling = benchmark::sampling_results(list.devices.back().name);
  const std::vector<KernelResult> passages = benchmark::passage_results(list.devices.back().name);
  bool has_timed_cpu = false;
  for (DeviceInfo& device : list.devices) {
    DeviceCheck check{.kernels = compared(benchmark::sampling_results(device.name), sampling)};
    check_gpu(device, check);
    std::vector jobs{Job::kCmc, Job::kFns, Job::kGuided, Job::kGrid};
    try {
      std::ranges::move(compared(benchmark::passage_results(device.name), passages),
                        std::back_inserter(check.kernels));
      jobs.push_back(Job::kPassage);
    } catch (const RunError& error) {  // a package comes without cuSPARSE
      list.warnings.push_back("passage was not tried on " + device.name + ": " + error.what());
    }
    if (!device.gpu && std::exchange(has_timed_cpu, true)) jobs.resize(1);
    for (const Job job : jobs) check.speeds.push_back(speed_of(job, device.name, device.gpu));
    check.same_bits = std::ranges::all_of(check.kernels, &KernelCheck::same_bits);
    check.path_steps_per_second = check.speeds.front().steps_per_second;
    device.check = check;
  }
  return list;
}

}  // namespace windtail
