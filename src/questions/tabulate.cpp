// `importance`: one of windtail's own importance functions on a grid.
#include "core/require.hpp"
#include "estimate/importance.hpp"
#include "questions/experiment.hpp"
#include "questions/options.hpp"

namespace windtail {

Tabulation tabulate_importance(const Scenario& scenario, const TabulateOptions& options) {
  scenario::check_options(options);
  const ImportanceKind kind = options.importance.kind;
  if (kind == ImportanceKind::kGrid)
    refuse("importance", "is on a grid already; the choices are paper and table");
  const auto nodes = static_cast<double>(options.nodes);
  const questions::Device device(options.run, {nodes});
  const questions::Experiment experiment(scenario, device);
  const Budget budget(options.run);
  Tabulation result{estimate::tabulate(experiment.problem(), kind, nodes, budget)};
  result.run = budget.report(!budget.cut_short());
  questions::complete_report(result.run, scenario, device);
  return result;
}

}  // namespace windtail
