// Gives each device its copy of the path, and leaves the counting to count_years().
#include "models/adequacy/outages/crude.hpp"

#include "models/adequacy/cpu_year_sampler.hpp"
#include "models/adequacy/outages/kernels.hpp"
#include "models/adequacy/outages/sampler.hpp"
#include "models/adequacy/year_count.hpp"

namespace windtail::adequacy_model {

Adequacy count_passes(const RecordedFleet& design, const AdequacyOptions& options,
                      const questions::Device& device, Budget& budget) {
  const System& system = design.system;
  PathPlan plan{.checksum = [&] { return design.checksum(); },
                .steps = system.steps(),
                .hours = system.coverage().hours,
                .is_whole = design.years.is_whole,
                .year_h = design.years.year_h,
                .coverage = system.coverage(),
                .steady_demand_kwh = system.coverage().demand_kwh,
                .fleet = &design.fleet,
                .has_backup = design.has_backup(),
                .is_certain = design.fleet.is_certain(),
                .is_safe = design.has_no_deficit()};
  const SupplyTables<double> supply(design.fleet, design.years.firsts);
  const auto years = static_cast<std::int32_t>(design.years.count());
  const auto path_on = [&](const lanes::Mover& move) {
    return RecordedPath{system.plant(),
                        system.start().charge,
                        supply.model(move),
                        static_cast<std::int32_t>(system.steps()),
                        years,
                        lanes::moved(design.net_w, move),
                        lanes::moved(design.dates, move)};
  };
  YearSamplers samplers;
  if constexpr (cuda::kBuilt) {
    // Most GPUs take 32 or 64 times as long over a double as over a float.
    constexpr double kStepInstructions = 60 * 32;
    for (const cuda::GpuShare gpu : device.gpus())
      samplers.push_back(
          outage_sampler_on_gpu(path_on, kStepInstructions + design.fleet.instructions_per_step(), gpu));
  }
  if (samplers.empty())
    samplers.push_back(std::make_unique<CpuYearSampler<RecordedPath, double>>(
        path_on(lanes::in_place), device.target().kernels<OutageKernel>().sum_paths, years, plan.cost(),
        device));
  return count_years(plan, samplers, options, budget);
}

}  // namespace windtail::adequacy_model
