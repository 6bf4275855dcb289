// Lists the devices, and resolves their names.
#include "questions/device.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "core/cluster.hpp"
#include "core/require.hpp"
#include "core/text.hpp"
#include "cuda.hpp"

namespace windtail {
namespace {

std::string name_of(const cuda::Gpu& gpu) { return "cuda:" + std::to_string(gpu.index); }
std::string name_of(const cpu::Target& target) { return "cpu:" + target.name; }

/// Those of "cuda:2,0", in that order. None if it names one that is not here.
std::vector<cuda::Gpu> named_gpus(const std::string& wanted, const std::vector<cuda::Gpu>& shown) {
  std::vector<cuda::Gpu> named;
  for (const std::string& number : split_outside_brackets(wanted.substr(5), ',')) {
    const int index = to_number<int>(number).value_or(-1);
    const auto found = std::ranges::find(shown, index, &cuda::Gpu::index);
    if (found == shown.end()) return {};
    if (std::ranges::count(named, index, &cuda::Gpu::index) > 0)
      refuse("device", wanted + " names a GPU twice");
    named.push_back(*found);
  }
  return named;
}

struct Tried {
  std::vector<cuda::Gpu> usable;
  /// Of the others, each as "cuda:1 cannot be used: it is busy".
  std::vector<std::string> faults;
};

/// It stops once it has enough, so that it takes no GPU that another rank needs.
Tried try_gpus(const std::vector<cuda::Gpu>& gpus, std::size_t enough) {
  Tried tried;
  for (auto gpu = gpus.begin(); gpu != gpus.end() && tried.usable.size() < enough; ++gpu) {
    if (const std::optional<std::string> fault = cuda::try_gpu(*gpu)) {
      tried.faults.push_back(name_of(*gpu) + " cannot be used: " + *fault);
    } else {
      tried.usable.push_back(*gpu);
    }
  }
  return tried;
}

/// `auto` and `cuda` go on with the GPUs that work. One that was named must work.
Tried choose_gpus(const RunOptions& options) {
  const std::string& wanted = options.device;
  const cuda::Gpus found = cuda::find_gpus();
  if (found.shown.empty() && wanted != "auto") refuse("device", wanted + " is absent: " + found.reason);
  if (found.is_fault) return {.faults = {"no GPU can be used: " + found.reason}};

  const bool named = wanted.starts_with("cuda:");
  std::vector<cuda::Gpu> gpus = named ? named_gpus(wanted, found.shown) : found.shown;
  if (gpus.empty()) return {};
  if (options.cluster)  // each rank starts from a GPU of its own
    std::ranges::rotate(gpus, gpus.begin() + options.cluster->place().local_rank % std::ssize(gpus));
  Tried tried = try_gpus(gpus, options.cluster ? 1 : gpus.size());
  if (named ? !tried.faults.empty() : wanted == "cuda" && tried.usable.empty())
    refuse("device", tried.faults.front());
  return tried;
}

/// The ranks of one machine share its cores.
int threads_for(const RunOptions& options) {
  if (options.threads != 0 || !options.cluster) return options.threads;
  return std::max(
      static_cast<int>(std::thread::hardware_concurrency()) / options.cluster->place().local_ranks, 1);
}

}  // namespace

DeviceList list_devices() {
  const cuda::Gpus gpus = cuda::find_gpus();
  const Tried tried = try_gpus(gpus.shown, gpus.shown.size());
  DeviceList list{.no_gpu_reason = gpus.reason};
  if (tried.usable.empty() && !tried.faults.empty()) list.no_gpu_reason = tried.faults.front();
  if (!tried.usable.empty()) list.warnings = tried.faults;
  for (const cuda::Gpu& gpu : tried.usable) list.devices.push_back({name_of(gpu), gpu.description});
  for (const cpu::Target& target : cpu::targets())
    list.devices.push_back({name_of(target), target.description});
  return list;
}

namespace questions {

Device::Device(const RunOptions& options) : threads_(threads_for(options)), target_(cpu::targets().front()) {
  const std::string& wanted = options.device;
  if (wanted == "auto" || wanted == "cuda" || wanted.starts_with("cuda:")) {  // only then is the driver woken
    const Tried tried = choose_gpus(options);
    for (const cuda::Gpu& gpu : tried.usable) gpus_.push_back(gpu.index);
    remarks_ = tried.faults;
    if (gpus_.empty() && !remarks_.empty()) remarks_ = {"this ran on the CPU, as " + remarks_.front()};
  }
  name_ = fmt::format("cuda:{}", fmt::join(gpus_, ","));
  if (!gpus_.empty()) return;
  for (const cpu::Target& target : cpu::targets()) {
    if (wanted != "auto" && wanted != "cpu" && wanted != name_of(target)) continue;
    target_ = target;
    name_ = name_of(target);
    return;
  }
  std::string present;
  for (const DeviceInfo& device : list_devices().devices)
    present += (present.empty() ? "" : ", ") + device.name;
  refuse("device", wanted + " is absent; this machine has " + present);
}

}  // namespace questions
}  // namespace windtail
