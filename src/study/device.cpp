// Lists the devices, and resolves their names.
#include "study/device.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "cuda.hpp"

namespace windtail {
namespace {

std::string name_of(const cuda::Gpu& gpu) { return "cuda:" + std::to_string(gpu.index); }
std::string name_of(const cpu::Target& target) { return "cpu:" + target.name; }

}  // namespace

DeviceList list_devices() {
  const cuda::Gpus gpus = cuda::find_gpus();
  DeviceList list{.no_gpu_reason = gpus.reason};
  for (const cuda::Gpu& gpu : gpus.usable) list.devices.push_back({name_of(gpu), gpu.description});
  for (const cpu::Target& target : cpu::targets())
    list.devices.push_back({name_of(target), target.description});
  return list;
}

namespace study {

Device::Device(const RunOptions& options) : threads_(options.threads), target_(cpu::targets().front()) {
  const std::string& wanted = options.device;
  if (wanted == "auto" || wanted.starts_with("cuda")) {  // only then is the driver woken
    const cuda::Gpus gpus = cuda::find_gpus();
    for (const cuda::Gpu& gpu : gpus.usable) {
      if (wanted != "auto" && wanted != "cuda" && wanted != name_of(gpu)) continue;
      gpu_ = gpu.index;
      name_ = name_of(gpu);
      return;
    }
    if (wanted != "auto" && gpus.usable.empty()) refuse("device", wanted + " is absent: " + gpus.reason);
  }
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

std::unique_ptr<Sampler> Device::sampler(const model::GridModel& model) const {
  return gpu_ ? cuda::make_sampler(model, *gpu_) : cpu::make_sampler(model, target_, threads_);
}

std::unique_ptr<ParticleSampler> Device::sampler(const model::SiteModel& model) const {
  return gpu_ ? cuda::make_sampler(model, *gpu_) : cpu::make_sampler(model, target_, threads_);
}

std::unique_ptr<EnergySampler> Device::energy_sampler(std::span<const model::SiteModel> models) const {
  return gpu_ ? cuda::make_energy_sampler(models, *gpu_)
              : cpu::make_energy_sampler(models, target_, threads_);
}

std::unique_ptr<Stepper> Device::stepper(const Pde& pde) const {
  return gpu_ ? cuda::make_stepper(pde, *gpu_) : cpu::make_stepper(pde, target_, threads_);
}

}  // namespace study
}  // namespace windtail
