// Runs a small site on every device, and compares the bits with those of the portable code.
#include <algorithm>

#include "questions/experiment.hpp"
#include "windtail/devices.hpp"

namespace windtail {
namespace {

/// A synthetic site that uses every source of noise.
SiteScenario test_site(double horizon_h) {
  return {
      .time = {.horizon_h = horizon_h, .step_h = 0.25, .start_hour = 11},
      .wind = Wind{.mean_m_s = {1, 1}, .std_m_s = {4, 3}, .reversion_per_h = 0.1},
      .turbine = Turbine{RampCurve{1000, 2, 12, 20}},
      .demand =
          PotentialDemand{
              .potential = {0.25, 0, -0.5, 0, 0}, .center_w = 400, .scale_w = 100, .relaxation_h = 10},
      .solar =
          Solar{.envelope = {0, 0.7, 0.7, 0}, .clearness_map = {{-2, 0.1}, {2, 1}}, .reversion_per_h = 0.2},
      .panels = Panels{500},
      .battery = Battery{.capacity_wh = 2000, .power_w = 200, .charge_efficiency = 0.9},
      .event = {EventKind::kSpill, 800}};
}

std::vector<Estimate> fingerprint(const std::string& device) {
  const RunOptions run{.device = device};
  const questions::Experiment experiment(test_site(2.5), questions::Device(run));
  return {experiment.risk({.paths = 2000, .run = run}).probability,
          experiment.risk({.method = Method::kFns, .rel_error = 0.5, .replicas = 30, .run = run}).probability,
          experiment.risk({.method = Method::kGuided, .replicas = 30, .run = run}).probability};
}

double path_steps_per_second(const std::string& device) {
  const RunOptions run{.device = device, .max_seconds = 0.3};
  const RunReport report = risk(test_site(100), {.paths = 100'000'000, .run = run}).run;
  return static_cast<double>(report.path_steps) / report.seconds;
}

}  // namespace

DeviceList check_devices() {
  DeviceList list = list_devices();
  const std::vector<Estimate> expected = fingerprint(list.devices.back().name);
  for (DeviceInfo& device : list.devices) {
    device.check = DeviceCheck{fingerprint(device.name) == expected, path_steps_per_second(device.name)};
  }
  return list;
}

}  // namespace windtail
