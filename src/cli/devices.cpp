// windtail devices
#include <algorithm>

#include "cli/job.hpp"

namespace windtail::cli {

Command devices_command() {
  struct Flags {
    bool check = false;
    bool json = false;
  };
  const auto flags = std::make_shared<Flags>();
  const auto run = [=] {
    const DeviceList list = flags->check ? check_devices() : list_devices();
    print(flags->json ? to_json(list) : to_text(list));
    const auto differs = [](const DeviceInfo& device) { return device.check && !device.check->same_bits; };
    return std::ranges::any_of(list.devices, differs) ? Exit::kFailed : Exit::kDone;
  };
  return {"devices",
          "What can run here?",
          {{"--check", "", "Run a batch on each device, compare the bits and print the speeds",
            [=](const std::string&) { flags->check = true; }},
           json_flag(flags->json)},
          run};
}

}  // namespace windtail::cli
