// windtail devices
#include <algorithm>

#include "cli/outputs.hpp"

namespace windtail::cli {

Command devices_command() {
  struct Flags {
    bool check = false;
    Outputs outputs;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{"devices",
                  "What can run here?",
                  {{"--check", "", "Run a batch on each device, compare the bits and print the speeds",
                    [=](const std::string&) { flags->check = true; }}}};
  command.add(flags->outputs.flags());
  command.run = [=] {
    flags->outputs.protect({});
    const DeviceList list = flags->check ? check_devices() : list_devices();
    const Exit status =
        flags->outputs.deliver({}, {[&] { return to_text(list); }, [&] { return to_json(list); },
                                    [&] { return to_html(list, command_line()); }});
    const auto differs = [](const DeviceInfo& device) { return device.check && !device.check->same_bits; };
    return std::ranges::any_of(list.devices, differs) ? Exit::kFailed : status;
  };
  return command;
}

}  // namespace windtail::cli
