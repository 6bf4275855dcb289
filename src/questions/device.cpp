// Lists the devices, and resolves their names.
#include "questions/device.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "core/cluster.hpp"
#include "core/contract.hpp"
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

/// Why the CPU would have finished first, if it would. The figures are estimates.
std::optional<std::string> reason_for_cpu(const questions::Workload& workload, const cpu::Target& target,
                                          const Threads& threads) {
  constexpr double kStartUpSeconds = 0.5;  // to wake the driver, make a context and load the kernels
  constexpr double kLaunchSeconds = 2e-5;
  constexpr double kMostThreadsForSoLittle = 4;
  constexpr double kLaneStepsPerSecond = 8e6;
  const double of_one_thread = kLaneStepsPerSecond * target.lanes();
  const auto count = static_cast<double>(threads.count());
  if (workload.steps < kStartUpSeconds * of_one_thread * count)
    return "it ends sooner than a GPU would start";
  if (workload.steps_per_launch < kLaunchSeconds * of_one_thread * std::min(count, kMostThreadsForSoLittle))
    return "a GPU's launches would cost more than their work";
  return {};
}

/// Ranks stay in step only on one budget, so the GPUs' counts only if every rank has one.
bool all_have_gpus(const RunOptions& options, bool this_has) {
  const auto of_ranks = options.cluster ? options.cluster->exchange(packed(this_has)) : std::nullopt;
  return this_has && (!of_ranks || std::ranges::count(*of_ranks, packed(true)) == std::ssize(*of_ranks));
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

Device::Device(const RunOptions& options, Workload workload)
    : threads_(threads_for(options)),
      target_(cpu::targets().front()),
      has_ranks_(options.cluster != nullptr) {
  constexpr std::uint64_t kGpuFactor = 100;  // a GPU's usual budget is then a minute or a few, too
  const std::string& wanted = options.device;
  std::vector<int> numbers;
  if (const auto reason = wanted == "auto" ? reason_for_cpu(workload, target_, threads_) : std::nullopt) {
    if (cuda::has_driver())
      note_ = "This ran on the CPU, as " + *reason + ". --device cuda takes a GPU all the same.";
  } else if (wanted == "auto" || wanted == "cuda" ||
             wanted.starts_with("cuda:")) {  // only then is the driver woken
    const Tried tried = choose_gpus(options);
    for (const cuda::Gpu& gpu : tried.usable)
      numbers.push_back(gpus_.emplace_back(cuda::GpuShare{gpu.index}).index);
    remarks_ = tried.faults;
    if (gpus_.empty() && !remarks_.empty()) remarks_ = {"this ran on the CPU, as " + remarks_.front()};
  }
  if (all_have_gpus(options, !gpus_.empty())) usual_steps_ *= kGpuFactor;
  name_ = fmt::format("cuda:{}", fmt::join(numbers, ","));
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

void Device::sign(RunReport& report) const {
  report.device = name_;
  report.device_note = note_;
  report.warnings.insert(report.warnings.begin(), remarks_.begin(), remarks_.end());
}

std::size_t Device::most_side_by_side() const {
  // At the usual target an estimate has about 32 blocks at a time, and a large GPU holds 500.
  constexpr std::size_t kOnEachGpu = 16;
  return gpus_.empty() || has_ranks_ ? 1 : kOnEachGpu * gpus_.size();  // ranks share each estimate, in step
}

Device Device::part(std::size_t index, std::size_t count) const {
  WINDTAIL_EXPECT(index < count && count <= most_side_by_side());
  // The GPUs are dealt to the estimates in turn, or the estimates to the GPUs, whichever there are more of.
  const std::size_t groups = std::min(count, gpus_.size());
  Device part = *this;
  part.gpus_.clear();
  for (std::size_t i = 0; i < gpus_.size(); ++i) {
    if (i % groups == index % groups)
      part.gpus_.push_back(
          {gpus_[i].index, static_cast<unsigned>((count - i % groups + groups - 1) / groups)});
  }
  return part;
}

}  // namespace questions
}  // namespace windtail
