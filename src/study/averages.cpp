// Runs one site's plain paths, and adds up their energy.
#include "study/averages.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "estimate/energy.hpp"
#include "study/experiment.hpp"
#include "study/metrics.hpp"

namespace windtail {
namespace {

/// The means follow the order of model::Energy.
std::size_t kind_of(Metric metric) { return static_cast<std::size_t>(metric) - 1; }

}  // namespace

Averages study::averages(const Scenario& scenario, const AveragesOptions& options, const Device& device,
                         Metric aim) {
  require_between("rel-error", options.rel_error, 1e-5, 0.5);
  if (options.paths) require_between("paths", static_cast<double>(*options.paths), 2, 1e15);
  const model::SiteModel model(site_of(scenario, "a mean power"));
  const EnergySamplers samplers = device.energy_samplers({&model, 1});

  Budget budget(options.run);
  estimate::EnergyCount count(samplers, {static_cast<std::uint32_t>(model.step().steps)}, options.run.seed,
                              budget);
  const auto kind = aim == Metric::kProbability ? std::nullopt : std::optional(kind_of(aim));
  const bool finished =
      options.paths ? count.run_to_paths(*options.paths) : count.run_to_error(options.rel_error, kind);
  Averages result{count.means(0), count.count(0).paths, budget.report(finished)};
  for (std::size_t each = 0; each < kMeanFields.size(); ++each) {
    if (kind.value_or(each) != each || !count.is_sparse(0, each)) continue;
    result.run.warnings.push_back(fmt::format(
        "{} comes from under 30 of the paths, so its error bar is rough", kMeanFields.at(each).key));
  }
  sign(result.run, scenario, device);
  return result;
}

Averages averages(const Scenario& scenario, const AveragesOptions& options) {
  return study::averages(scenario, options, study::Device(options.run), Metric::kProbability);
}

}  // namespace windtail
