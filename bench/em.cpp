// One EM iteration on a synthetic tied farm of four turbines and five levels.
#include "models/farm/em.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <random>

namespace windtail {
namespace {

void em_iteration(benchmark::State& state) {
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  FarmRecords records{.turbine_names = {"a", "b", "c", "d"}, .power_kw = Rows(4), .step_s = 1};
  for (double wind = 0; std::ssize(records.time_s) < state.range(0);
       wind = 0.97 * wind + 0.07 * normal(random)) {
    records.time_s.push_back(std::ssize(records.time_s));
    for (std::vector<double>& powers : records.power_kw)
      powers.push_back(std::clamp(0.3 + wind + 0.05 * normal(random), 0.0, 1.0));
  }
  const farm::Observations seen = farm::observe(records, {.rated_kw = 1});
  const auto hidden = static_cast<std::size_t>(state.range(1));
  const std::vector<double> even(hidden, 1 / static_cast<double>(hidden));
  farm::Hmm model{even, Rows(hidden, even), Rows(hidden, farm::plain_chain(seen).cells.front())};
  while (state.KeepRunning()) benchmark::DoNotOptimize(farm::em_step(model, seen));
}

BENCHMARK(em_iteration)->Args({14'250, 3})->Args({14'250, 6});

}  // namespace
}  // namespace windtail
