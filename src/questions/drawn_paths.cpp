// A path with the event is a hit of a replica that was picked by its estimate. After the hit it goes on with
// plain noise.
#include "questions/drawn_paths.hpp"

#include <fmt/format.h>

#include <map>

#include "estimate/splitting.hpp"
#include "questions/replica_picker.hpp"

namespace windtail::questions {

RunReport draw_paths(const estimate::Problem& problem, const SimulateOptions& options,
                     const std::function<void(const NoiseAt&)>& run_path) {
  const std::uint64_t seed = options.run.seed;
  Budget budget(options.run);
  std::uint32_t drawn = 0;
  // `noise_of` gives none if it was cut short.
  const auto draw_all = [&](const std::function<NoiseAt(std::uint32_t number)>& noise_of) {
    while (drawn < options.paths && (drawn == 0 || !budget.exhausted())) {
      const NoiseAt noise_at = noise_of(drawn);
      if (!noise_at) return;
      run_path(noise_at);
      budget.spend(problem.samplers.front()->steps_per_path());
      budget.show(fmt::format("path {} of {}", ++drawn, options.paths));
    }
  };

  RunReport search;
  if (!options.given_event) {
    draw_all([=](std::uint32_t number) {
      return [=](std::int32_t /*block*/) { return lanes::PathNoise{{seed, Purpose::kPaths}, number}; };
    });
  } else {
    // Picking by weight is exact only as the replicas grow many, so they are run to a small error.
    const RiskOptions effort{.method = Method::kGuided, .rel_error = 0.07, .run = options.run};
    estimate::Splitting splitting(std::get<estimate::GuidedScore>(problem.guide)(budget), effort, budget);
    search = splitting.finish(effort).run;
    const ReplicaPicker picker(splitting.sample().values(), seed);
    std::map<std::uint32_t, std::vector<estimate::Lineage>> traced;
    const auto noise_of_hit = [&](std::uint32_t number) -> NoiseAt {
      const std::uint32_t replica = picker.pick(number);
      std::vector<estimate::Lineage>& lineages = traced[replica];
      if (lineages.empty()) lineages = splitting.trace(replica);
      if (lineages.empty()) return {};
      const lanes::PathNoise own{{seed, Purpose::kDays}, number};
      return [=, lineage =
                     lineages[own.choose(static_cast<std::uint32_t>(lineages.size()))]](std::int32_t block) {
        const auto end = std::ranges::upper_bound(lineage, block, {}, &lanes::Entrance::block);
        const auto stage = static_cast<std::uint32_t>(end - lineage.begin());
        return end == lineage.end()
                   ? own
                   : lanes::PathNoise{{seed, Purpose::kSplitting, stage}, end->trial, replica};
      };
    };
    if (picker.has_any(search)) draw_all(noise_of_hit);
  }
  RunReport whole = budget.report(drawn == options.paths || !budget.exhausted());
  absorb(whole, {.status = search.status, .seed = seed, .warnings = search.warnings});
  return whole;
}

}  // namespace windtail::questions
