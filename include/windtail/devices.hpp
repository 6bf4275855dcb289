// What can run here?
#pragma once

#include <optional>
#include <string>
#include <vector>
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct DeviceCheck {
  /// Whether a batch of each kind gave the bits of the portable CPU code.
  bool same_bits = false;
  double path_steps_per_second = 0;
};

struct DeviceInfo {
  std::string name;  ///< As RunOptions::device takes it.
  std::string description;
  std::optional<DeviceCheck> check;
};

struct DeviceList {
  /// Fastest first; "auto" takes the first.
  std::vector<DeviceInfo> devices;
  /// Why there is no GPU among them, if there is none.
  std::string no_gpu_reason;
  /// Why some GPU is not among them, though others are.
  std::vector<std::string> warnings;
};

DeviceList list_devices();

/// The same list, with a short run on each device.
DeviceList check_devices();

Sheet to_sheet(const DeviceList& list);

}  // namespace windtail
#pragma GCC visibility pop
