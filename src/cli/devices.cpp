// windtail devices
#include <algorithm>

#include "cli/outputs.hpp"
#include "windtail/devices.hpp"

namespace windtail::cli {
namespace {

Command devices_command() {
  struct Flags {
    bool check = false;
    Outputs outputs;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{"devices",
                  "What can run here?",
                  {scenario::optional(
                      "check", &flags->check,
                      "A benchmark of under a minute: compare every kernel's bits, and time each method")}};
  command.add(flags->outputs.flags());
  command.run = [=] {
    flags->outputs.protect({});
    const DeviceList& list = console().keep(flags->check ? check_devices() : list_devices());
    const Exit status = flags->outputs.deliver({.warnings = list.warnings}, to_sheet(list));
    const auto differs = [](const DeviceInfo& device) { return device.check && !device.check->same_bits; };
    return std::ranges::any_of(list.devices, differs) ? Exit::kFailed : status;
  };
  return command;
}

const Listed kDevices(130, devices_command);

}  // namespace
}  // namespace windtail::cli
