// Takes each kernel's own output where it can, as an estimate might hide a difference in its last bit.
#include "benchmark/bits.hpp"

#include <algorithm>
#include <cmath>

#include "benchmark/samples.hpp"
#include "questions/experiment.hpp"
#include "windtail/adequacy.hpp"
#include "windtail/averages.hpp"
#include "windtail/passage.hpp"

namespace windtail::benchmark {
namespace {

Numbers hits_of(const questions::Experiment& experiment) {
  const std::vector<std::uint64_t> hits = experiment.problem().samplers.front()->count_hits({}, 0, 50, 20);
  return {hits.begin(), hits.end()};
}

/// The levels are scores that trials of the pilot reached.
Numbers splitting_of(const estimate::Problem& problem, Method method) {
  const RiskResult result = estimate::risk(problem, {.method = method, .rel_error = 0.5, .replicas = 30});
  Numbers numbers{result.probability.value, static_cast<double>(result.run.path_steps)};
  numbers.insert(numbers.end(), result.levels.begin(), result.levels.end());
  return numbers;
}

Numbers table_of(const estimate::Particles& particles) {
  particles.solve_table(2e5, Budget({}));
  const GuideTable table = particles.samplers.front()->copy_of_table();
  Numbers entries(table.log_chance.begin(), table.log_chance.end());
  entries.insert(entries.end(), table.shifts.begin(), table.shifts.end());
  return entries;
}

/// As a point of a sweep solves it, beside others. The household's has every kind of pass.
Numbers shared_table(const questions::Device& device) {
  const questions::Experiment experiment(household(), device.part(0, device.most_side_by_side()));
  return table_of(std::get<estimate::Particles>(experiment.problem().guide));
}

void add_site(const std::string& name, const SiteScenario& site, const RunOptions& run,
              std::vector<KernelResult>& results) {
  const questions::Experiment experiment(site, questions::Device(run));
  results.push_back({name + ": paths", hits_of(experiment)});
  results.push_back({name + ": trials", splitting_of(experiment.problem(), Method::kFns)});

  const auto& particles = std::get<estimate::Particles>(experiment.problem().guide);
  results.push_back({name + ": table", table_of(particles)});

  Numbers weights;
  for (const lanes::PopulationTally& tally :
       particles.samplers.front()->run_populations({.particles = 256}, 0, 4))
    weights.insert(weights.end(), {tally.absorbed, static_cast<double>(tally.steps)});
  results.push_back({name + ": populations", weights});

  const MeanPowers means = averages(site, {.paths = 500, .run = run}).means;
  results.push_back(
      {name + ": energy", {means.mean_spill_w.value, means.mean_unserved_w.value, means.mean_loss_w.value}});
}

void add_years(const RunOptions& run, std::vector<KernelResult>& results) {
  const RecordsScenario scenario = short_year();
  const questions::Experiment experiment(scenario, questions::Device(run));
  results.push_back({"years: paths", hits_of(experiment)});
  const RiskResult split = estimate::risk(
      experiment.problem(), {.method = Method::kFns,
                             .rel_error = 0.5,
                             .replicas = 30,
                             .splitting = {.level_chance = 0.8, .successes = 3, .pilot_successes = 10}});
  results.push_back(
      {"years: trials",
       {split.probability.value, split.probability.std_error, static_cast<double>(split.run.path_steps)}});
  const Figures sums =
      adequacy(scenario, {.method = AdequacyMethod::kSynthetic, .paths = 64, .run = run}).figures;
  results.push_back({"years: sums",
                     {sums.unserved_kwh.value().value, sums.spilled_kwh.value().value,
                      sums.year_longest_spell_h.value().value}});
}

/// Generators, and a backup that fails and runs dry, in synthetic weather and on a constant demand.
void add_outages(const RunOptions& run, std::vector<KernelResult>& results) {
  const auto add = [&](const char* name, const RecordsScenario& scenario, AdequacyMethod method) {
    const Adequacy result =
        adequacy(scenario, {.method = method, .paths = 40, .run = run, .outages = OutageMethod::kCmc});
    Numbers numbers{result.figures.unserved_kwh.value().value, result.figures.generated_kwh.value().value,
                    result.figures.backup_starts.value().value};
    for (const UnitDown& unit : result.outages.value().units_down)
      numbers.push_back(unit.share_of_time_short);
    results.push_back({name, numbers});
  };
  RecordsScenario scenario = short_year();
  scenario.demand = ConstantDemand{1500};
  scenario.generators = {.own = Generator{"diesel", 600, 3, 100, 20},
                         .maintenance = {{"diesel 1", "02-10", "02-12"}}};
  scenario.backup = Backup{300, 0.1, 30, 5, 1, 7};
  add("outages: years", scenario, AdequacyMethod::kSynthetic);
  scenario.climate = nullptr;
  scenario.wind = scenario.solar = std::nullopt;
  scenario.days.months = {2};
  add("outages: records", scenario, AdequacyMethod::kReplay);
}

}  // namespace

std::vector<KernelResult> sampling_results(const std::string& device) {
  const RunOptions run{.device = device};
  std::vector<KernelResult> results;
  for (const auto& [name, site] : small_sites()) add_site(name, site, run, results);
  results.push_back({"site: table beside others", shared_table(questions::Device(run))});
  const questions::Experiment grid(grid_of_14(1, 0.1), questions::Device(run));
  results.push_back({"grid: paths", hits_of(grid)});
  estimate::Problem unsteered = grid.problem();
  unsteered.steered = nullptr;
  results.push_back({"grid: trials", splitting_of(unsteered, Method::kGuided)});
  Numbers weights;
  for (const lanes::WeightedPath& path : grid.problem().steered().samplers.at(0)->run_paths({}, 0, 500))
    weights.push_back(path.weight);
  results.push_back({"grid: steered paths", weights});
  add_years(run, results);
  add_outages(run, results);
  return results;
}

std::vector<KernelResult> passage_results(const std::string& device) {
  std::vector<KernelResult> results;
  for (const Scheme scheme : {Scheme::kUpwindRk4, Scheme::kUpwindBdf2, Scheme::kLimitedRk3}) {
    const Passage result =
        passage(ring_store(7, 0.5), {.scheme = scheme, .cells = 32, .run = {.device = device}});
    results.push_back({"passage: " + std::string(scheme_name(scheme)), result.empty_probability, 1e-10});
  }
  return results;
}

std::vector<KernelCheck> compared(const std::vector<KernelResult>& found,
                                  const std::vector<KernelResult>& expected) {
  std::vector<KernelCheck> checks;
  for (const KernelResult& own : found) {
    const auto agree = [&](double a, double b) { return std::abs(a - b) <= own.tolerance; };
    const auto other = std::ranges::find(expected, own.name, &KernelResult::name);
    checks.push_back(
        {own.name, other != expected.end() && std::ranges::equal(own.numbers, other->numbers, agree)});
  }
  return checks;
}

}  // namespace windtail::benchmark
