// Runs plain paths of one site or several, and adds up their energy.
#include "models/site/averages.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "models/site/energy_count.hpp"
#include "models/site/keys.hpp"
#include "models/site/model.hpp"
#include "questions/experiment.hpp"
#include "questions/metrics.hpp"

namespace windtail {
namespace {

/// The means follow the order of site::Energy.
std::size_t kind_of(Metric metric) { return static_cast<std::size_t>(metric) - 1; }

}  // namespace

Averages site::averages(const SiteScenario& scenario, const AveragesOptions& options,
                        const questions::Device& device, Metric aim) {
  scenario::check_options(options);
  const site::SiteModel model(scenario);
  const EnergySamplers samplers = energy_samplers({&model, 1}, device);

  RunOptions run = options.run;
  run.max_steps = most_steps(run, device.usual_steps());
  Budget budget(run);
  site::EnergyCount count(samplers, {static_cast<std::uint32_t>(model.step().steps)}, options.run.seed,
                          budget);
  const auto kind = aim == Metric::kProbability ? std::nullopt : std::optional(kind_of(aim));
  const bool finished =
      options.paths ? count.run_to_paths(*options.paths) : count.run_to_error(options.rel_error, kind);
  Averages result{count.means(0), count.count(0).paths, budget.report(finished)};
  for (std::size_t each = 0; each < questions::kMeanFields.size(); ++each) {
    if (kind.value_or(each) != each || !count.is_sparse(0, each)) continue;
    result.run.warnings.push_back(
        fmt::format("{} comes from under 30 of the paths, so its error bar is rough",
                    questions::kMeanFields.at(each).key));
  }
  questions::complete_report(result.run, scenario, device);
  return result;
}

std::vector<questions::HeadStart> site::run_together(std::span<const Design> designs,
                                                     const RiskOptions& options,
                                                     const questions::Device& device) {
  std::vector<SiteModel> models;
  std::vector<std::uint32_t> steps;
  for (const Design& design : designs)
    steps.push_back(static_cast<std::uint32_t>(
        models.emplace_back(std::get<SiteScenario>(design.scenario)).step().steps));
  RunOptions shared = options.run;  // the budget holds for each design, and its product must not overflow
  shared.max_steps =
      std::min<std::uint64_t>(most_steps(shared, device.usual_steps()), 10'000'000'000'000'000) *
      designs.size();
  Budget budget(shared);
  EnergyCount count(energy_samplers(models, device), steps, options.run.seed, budget);
  // Enough paths for means to a few percent, and fewer where they are long.
  const std::uint64_t short_run = std::clamp<std::uint64_t>(100'000'000 / std::ranges::max(steps), 256, 4096);
  count.run_to_paths(std::max<std::uint64_t>(options.paths.value_or(short_run), 2));
  std::vector<questions::HeadStart> starts;
  for (std::size_t i = 0; i < designs.size(); ++i) starts.push_back({count.count(i), count.means(i)});
  return starts;
}

Averages averages(const Scenario& scenario, const AveragesOptions& options) {
  const auto adapter = questions::adapter_of(scenario);
  // To a target error, a mean that few paths carry may take any number of them.
  const double work = options.paths ? adapter->usual_work({.paths = options.paths}) : HUGE_VAL;
  return adapter->averages(options, questions::Device(options.run, {work}), Metric::kProbability);
}

}  // namespace windtail
