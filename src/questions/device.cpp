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

/// None if the name is not that of GPUs that are here.
std::vector<int> choose_gpus(const std::string& wanted) {
  const cuda::Gpus gpus = cuda::find_gpus();
  if (wanted != "auto" && gpus.usable.empty()) refuse("device", wanted + " is absent: " + gpus.reason);
  std::vector<int> all;
  for (const cuda::Gpu& gpu : gpus.usable) all.push_back(gpu.index);
  if (wanted == "auto" || wanted == "cuda") return all;
  std::vector<int> chosen;
  for (const std::string& number : split_outside_brackets(wanted.substr(5), ',')) {
    const int index = to_number<int>(number).value_or(-1);
    if (!wanted.starts_with("cuda:") || std::ranges::count(all, index) == 0) return {};
    if (std::ranges::count(chosen, index) > 0) refuse("device", wanted + " names a GPU twice");
    chosen.push_back(index);
  }
  return chosen;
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
  DeviceList list{.no_gpu_reason = gpus.reason};
  for (const cuda::Gpu& gpu : gpus.usable) list.devices.push_back({name_of(gpu), gpu.description});
  for (const cpu::Target& target : cpu::targets())
    list.devices.push_back({name_of(target), target.description});
  return list;
}

namespace questions {

Device::Device(const RunOptions& options) : threads_(threads_for(options)), target_(cpu::targets().front()) {
  const std::string& wanted = options.device;
  if (wanted == "auto" || wanted.starts_with("cuda"))
    gpus_ = choose_gpus(wanted);  // only then is the driver woken
  if (options.cluster && !gpus_.empty())
    gpus_ = {gpus_[static_cast<std::size_t>(options.cluster->place().local_rank) % gpus_.size()]};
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
