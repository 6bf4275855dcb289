// The sheet of `devices`. With a check, it is a benchmark that can be sent to someone else.
#include <algorithm>

#include "sheet/sheet.hpp"
#include "windtail/devices.hpp"

namespace windtail {

using namespace sheet;

namespace {

std::string percent_text(double share) { return fmt::format("{:.{}f}%", 100 * share, share < 0.1 ? 1 : 0); }
const char* bits_text(bool same) { return same ? "same bits" : "OTHER BITS"; }

/// That of the CPU's widest vectors, on all its cores.
const DeviceInfo* first_cpu(const DeviceList& list) {
  const auto found = std::ranges::find_if(
      list.devices, [](const DeviceInfo& device) { return device.check && !device.gpu; });
  return found == list.devices.end() ? nullptr : &*found;
}

std::optional<double> gain_over_cpu(const DeviceList& list, const JobSpeed& speed) {
  const DeviceInfo* cpu = first_cpu(list);
  if (cpu == nullptr || !cpu->check) return {};
  const auto same = std::ranges::find(cpu->check->speeds, speed.job, &JobSpeed::job);
  if (same == cpu->check->speeds.end()) return {};
  return speed.steps_per_second / same->steps_per_second;
}

Group facts_figures(const GpuFacts& gpu) {
  return {{"architecture", gpu.architecture, "architecture"},
          {"multiprocessors", gpu.multiprocessors, "multiprocessors"},
          {"threads_per_multiprocessor", gpu.threads_per_multiprocessor},
          {"memory_gb", gpu.memory_gb, "memory", fmt::format("{:.1f} GB", gpu.memory_gb)},
          {"clock_mhz", gpu.clock_mhz, "peak clock", fmt::format("{:.0f} MHz", gpu.clock_mhz)},
          {"memory_clock_mhz", gpu.memory_clock_mhz, "memory clock",
           fmt::format("{:.0f} MHz", gpu.memory_clock_mhz)},
          {"driver", if_any(gpu.driver)},
          {"driver_cuda", gpu.driver_cuda, "driver",
           (gpu.driver.empty() ? "" : gpu.driver + ", ") + "for CUDA " + gpu.driver_cuda},
          {"build_cuda", gpu.build_cuda, "built with", "CUDA " + gpu.build_cuda}};
}

Group speed_figures(const DeviceList& list, const JobSpeed& speed) {
  Group row{{"job", speed.job, "job"},
            {"steps_per_second", speed.steps_per_second, "steps a second", brief(speed.steps_per_second)}};
  if (!speed.limits) return row;
  const GpuLimits& limits = *speed.limits;
  const std::optional<double> gain = gain_over_cpu(list, speed);
  const double share = speed.steps_per_second / limits.ceiling_steps_per_second;
  return row + Group{{"over_cpu", gain, "over the CPU", gain ? fmt::format("{:.3g} ×", *gain) : ""},
                     {"instructions_per_step", limits.instructions_per_step, "instructions"},
                     {"ceiling_steps_per_second", limits.ceiling_steps_per_second},
                     {"share_of_ceiling", share, "of the ceiling", percent_text(share)},
                     {"registers", limits.registers, "registers",
                      limits.registers ? std::to_string(*limits.registers) : ""},
                     {"occupancy", limits.occupancy, "occupancy",
                      limits.occupancy ? percent_text(*limits.occupancy) : ""}};
}

List speed_rows(const DeviceList& list, const DeviceCheck& check) {
  List rows;
  for (const JobSpeed& speed : check.speeds) rows.emplace_back(speed_figures(list, speed));
  return rows;
}

/// Programs find the details within a device's row, and people below the table of devices.
Group device_row(const DeviceList& list, const DeviceInfo& device) {
  Group row{{"name", device.name, "device"}, {"description", device.description, "what it is"}};
  if (!device.check) return row;
  const DeviceCheck& check = *device.check;
  Group facts = device.gpu ? facts_figures(*device.gpu) : Group{};
  for (Figure& figure : facts) figure.label.reset();
  List kernels;
  for (const KernelCheck& kernel : check.kernels)
    kernels.emplace_back(Group{{"name", kernel.name}, {"same_bits", kernel.same_bits}});
  return row + Group{{"same_bits", check.same_bits, "check", bits_text(check.same_bits)},
                     {"path_steps_per_second", check.path_steps_per_second, "cmc",
                      brief(check.path_steps_per_second) + " path-steps/s"},
                     {"gpu", if_any(facts)},
                     {"kernels", kernels},
                     {"speeds", speed_rows(list, check)}};
}

Group details_of(const DeviceList& list, const DeviceInfo& device, const DeviceCheck& check) {
  Group details{line("device", device.name + ": " + device.description)};
  if (device.gpu) details += facts_figures(*device.gpu);
  for (Figure& figure : details) figure.key.clear();
  const auto same = std::ranges::count(check.kernels, true, &KernelCheck::same_bits);
  details.push_back(
      line("kernels", fmt::format("{} of {} agree with the portable code", same, check.kernels.size())));
  for (const KernelCheck& kernel : check.kernels) {
    if (!kernel.same_bits) details.push_back(line(bits_text(false), kernel.name));
  }
  details.push_back(table("", speed_rows(list, check)));
  return details;
}

Plot speed_plot(const DeviceList& list) {
  std::vector<std::string> jobs;
  std::vector<Curve> curves;
  for (const DeviceInfo& device : list.devices) {
    if (!device.check) continue;
    Curve& curve =
        curves.emplace_back(Curve{device.name, static_cast<Colour>(curves.size() % kColours), Mark::kDots});
    for (const JobSpeed& speed : device.check->speeds) {
      if (std::ranges::count(jobs, speed.job) == 0) jobs.push_back(speed.job);
      curve.add(static_cast<double>(std::ranges::find(jobs, speed.job) - jobs.begin()),
                speed.steps_per_second);
    }
  }
  return {"The speed of each job", categories("Job", jobs), {.label = "Steps a second", .log = true}, curves};
}

}  // namespace

Sheet to_sheet(const DeviceList& list) {
  List rows;
  for (const DeviceInfo& device : list.devices) rows.emplace_back(device_row(list, device));
  Content content{
      .command = "devices", .question = "What can run here?", .figures = {table("devices", rows)}};
  if (!list.devices.empty())
    content.answer = fmt::format("The first choice is {}: {}.", list.devices.front().name,
                                 list.devices.front().description);
  if (!list.no_gpu_reason.empty())
    content.figures.push_back({.key = "no_gpu_reason",
                               .value = list.no_gpu_reason,
                               .shown = "No GPU: " + list.no_gpu_reason + "."});
  for (const DeviceInfo& device : list.devices) {
    if (device.check && (device.check->speeds.size() > 1 || !device.check->same_bits))
      content.figures += details_of(list, device, *device.check);
  }
  if (first_cpu(list) != nullptr) {
    std::vector<std::string> notes{
        "The jobs cmc, fns and guided sample the household, without their pilot or table. A step of the",
        "grid has 14 buses, and one of passage updates a cell. The CPU uses all its cores."};
    if (list.devices.front().gpu)
      notes.emplace_back("At the ceiling every scheduler of the GPU issues an instruction in every cycle.");
    content.figures.push_back(paragraph(notes));
    content.pictures = [=] { return Pictures{speed_plot(list)}; };
    content.story =
        telling({{fmt::to_string(fmt::join(notes, " "))},
                 {"Each job is timed for a moment, so other work on the machine moves its speed."}});
  }
  content.figures.push_back({"warnings", if_any(list.warnings)});
  content.warnings = list.warnings;
  return sheet_of(content);
}

}  // namespace windtail
