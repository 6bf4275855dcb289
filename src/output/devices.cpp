// The output of `devices`.
#include "output/json.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {

using output::Json;

std::string to_text(const DeviceList& list) {
  std::vector<output::Row> rows;
  for (const DeviceInfo& device : list.devices) {
    rows.push_back({device.name, device.description});
    if (!device.check) continue;
    rows.back().emplace_back(device.check->same_bits ? "same bits" : "OTHER BITS");
    rows.back().push_back(output::brief(device.check->path_steps_per_second) + " path-steps/s");
  }
  return output::aligned(rows, "l") +
         (list.no_gpu_reason.empty() ? "" : "No GPU: " + list.no_gpu_reason + ".\n");
}

std::string to_json(const DeviceList& list) {
  Json devices = Json::list();
  for (const DeviceInfo& device : list.devices) {
    Json json = Json::object({{"name", device.name}, {"description", device.description}});
    if (device.check) {
      json.add({{"same_bits", device.check->same_bits},
                {"path_steps_per_second", device.check->path_steps_per_second}});
    }
    devices.push(json);
  }
  return output::envelope("devices")
      .add({{"devices", devices},
            {"no_gpu_reason", list.no_gpu_reason.empty() ? Json() : Json(list.no_gpu_reason)}})
      .dump();
}

}  // namespace windtail
