// Plain replays run a plant in each lane. Any other method takes one plant after another, on all threads.
#include "models/adequacy/design/judge.hpp"

#include <fmt/format.h>

#include "models/adequacy/costs.hpp"

namespace windtail::adequacy_model {
namespace {

/// What a checkpoint keeps of each plant.
struct Kept {
  double cost = 0;
  Estimate risk;

  static auto fields(auto& self) {
    return std::tie(self.cost, self.risk.value, self.risk.std_error, self.risk.low, self.risk.high);
  }
};

}  // namespace

PlantJudge::PlantJudge(const PlantSpace& space, Metric metric, const AdequacyOptions& options,
                       Assessor& assessor, Budget& budget)
    : space_(space), metric_(metric), options_(options), assessor_(assessor), budget_(budget) {
  const RecordsScenario largest = space.plant(space.largest());
  const Prepared prepared = assessor.prepare(largest, options, {metric});
  // The largest plant may never fall short, and so be exact where smaller ones are not.
  is_exact_ = prepared.is_exact && prepared.outages.value_or(OutageMethod::kExact) == OutageMethod::kExact;
  runs_in_lanes_ =
      options.method == AdequacyMethod::kReplay && !has_outages(largest) && is_of_any_replay(metric);
}

std::vector<questions::Verdict> PlantJudge::judge(const std::vector<Values>& plants, const Trial& trial) {
  const std::uint64_t steps_before = budget_.spent();
  // The search takes the same way when it resumes, so a number names each batch.
  const Numbers numbers = budget_.once(fmt::format("batch {}", ++batches_), [&] {
    std::vector<RecordsScenario> scenarios;
    for (const Values& values : plants) scenarios.push_back(space_.plant(values));
    std::vector<Adequacy> results;
    if (runs_in_lanes_ && !budget_.exhausted()) results = replay_side_by_side(scenarios);
    while (results.size() < plants.size() && !budget_.exhausted())
      results.push_back(assess(scenarios[results.size()], trial));
    if (budget_.exhausted()) return Numbers{};
    Tail<Kept> kept;
    for (const Adequacy& result : results)
      kept.items.push_back({result.figures.cost_per_year.value().value, pick(result, metric_)});
    return packed(kept);
  });
  if (numbers.empty()) throw SearchStopped{};
  plants_ += plants.size();
  steps_per_path_ = static_cast<double>(budget_.spent() - steps_before) /
                    static_cast<double>(plants.size() * std::max<std::uint64_t>(trial.paths, 1));
  std::vector<questions::Verdict> verdicts;
  for (const Kept& each : of_length(unpacked<Tail<Kept>>(numbers), plants.size()))
    verdicts.push_back({each.cost, each.risk});
  return verdicts;
}

std::vector<Adequacy> PlantJudge::replay_side_by_side(const std::vector<RecordsScenario>& plants) {
  std::vector<System> systems;
  for (const RecordsScenario& plant : plants) {
    const bool is_aligned = !systems.empty() && same_records(plant, systems.back().scenario());
    systems.push_back(is_aligned ? systems.back().with(plant) : assessor_.system(plant));
  }
  const questions::Device& device = assessor_.device();
  std::vector<Adequacy> results;
  for (const Figures& figures :
       replay_together(systems, device.target().kernels<ReplayKernel>(), device.threads()))
    results.push_back({.figures = figures});
  budget_.spend(systems.size() * systems.front().steps());
  return results;
}

AdequacyOptions PlantJudge::effort_of(const Prepared& prepared, const Trial& trial) const {
  constexpr std::uint64_t kDrawsForPath = 8;
  AdequacyOptions effort = options_;
  effort.trace = false;
  if (is_exact_) return effort;
  effort.run.seed = trial.seed;
  effort.rel_error.reset();
  effort.outages = prepared.outages;
  effort.paths = trial.paths * (draws_deficits(prepared.outages) && !options_.paths ? kDrawsForPath : 1);
  return effort;
}

Adequacy PlantJudge::assess(const RecordsScenario& plant, const Trial& trial) {
  const Prepared prepared = assessor_.prepare(plant, options_, {metric_});
  Budget aside = budget_.aside();
  Adequacy result = prepared.run(effort_of(prepared, trial), aside);
  const auto one_pass =
      static_cast<std::uint64_t>(std::llround(result.coverage.hours / result.coverage.step_h));
  budget_.spend(std::max<std::uint64_t>(aside.spent(), one_pass));
  return result;
}

AdequacyOptions PlantJudge::options_for(const RecordsScenario& plant, const Trial& trial) {
  AdequacyOptions effort = effort_of(assessor_.prepare(plant, options_, {metric_}), trial);
  effort.trace = options_.trace;
  return effort;
}

}  // namespace windtail::adequacy_model
