// Path-steps per second of each method on each device, for profiling. bench/speed.py gives the ratios.
#include <benchmark/benchmark.h>

#include "windtail/devices.hpp"
#include "windtail/risk.hpp"

namespace windtail {
namespace {

void household(benchmark::State& state, const RiskOptions& options) {
  const Scenario scenario = ScenarioSource({WINDTAIL_CONFIGS "/household.toml"}).resolve();
  double steps = 0;
  for ([[maybe_unused]] auto iteration : state)
    steps += static_cast<double>(risk(scenario, options).run.path_steps);
  state.counters["path_steps"] = benchmark::Counter(steps, benchmark::Counter::kIsRate);
}

void register_all() {
  for (const DeviceInfo& device : list_devices().devices) {
    for (const Method method :
         {Method::kCmc, Method::kFns, Method::kFixedEffort, Method::kFixedSplitting, Method::kGuided}) {
      const RiskOptions options{.method = method,
                                .rel_error = 0.01,
                                .run = {.device = device.name, .threads = 1, .max_seconds = 2}};
      const std::string name = device.name + "/" + std::string(method_name(method));
      benchmark::RegisterBenchmark(name.c_str(), household, options)->UseRealTime()->Unit(benchmark::kSecond);
    }
  }
}

}  // namespace
}  // namespace windtail

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  windtail::register_all();
  benchmark::RunSpecifiedBenchmarks();
}
