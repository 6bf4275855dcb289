// The sheet of `devices`.
#include "windtail/devices.hpp"
#include "sheet/sheet.hpp"

namespace windtail {

using namespace sheet;

Sheet to_sheet(const DeviceList& list) {
  List rows;
  std::vector<std::string> names;
  Curve speeds{"", Colour::kBlue, Mark::kBars};
  for (const auto& [name, description, check] : list.devices) {
    Group row{{"name", name, "device"}, {"description", description, "what it is"}};
    if (check) {
      row += {{"same_bits", check->same_bits, "check", check->same_bits ? "same bits" : "OTHER BITS"},
              {"path_steps_per_second", check->path_steps_per_second, "speed",
               brief(check->path_steps_per_second) + " path-steps/s"}};
      speeds.add(static_cast<double>(names.size()), check->path_steps_per_second / 1e6);
    }
    rows.emplace_back(row);
    names.push_back(name);
  }
  Content content{
      .command = "devices", .question = "What can run here?", .figures = {table("devices", rows)}};
  if (!list.devices.empty())
    content.answer = fmt::format("The first choice is {}: {}.", list.devices.front().name,
                                 list.devices.front().description);
  if (!list.no_gpu_reason.empty())
    content.figures.push_back({.key = "no_gpu_reason",
                               .value = list.no_gpu_reason,
                               .shown = "No GPU: " + list.no_gpu_reason + "."});
  content.figures.push_back({"warnings", if_any(list.warnings)});
  content.warnings = list.warnings;
  if (!speeds.points.empty()) {
    content.pictures = [=] {
      return Pictures{Plot{
          "Speed on a small site", categories("Device", names), {"Million path-steps a second"}, {speeds}}};
    };
  }
  return sheet_of(content);
}

}  // namespace windtail
