// docs/output.md lists these keys.
#include "questions/sheets/job.hpp"

#include "questions/adapter.hpp"
#include "scenario/model.hpp"
#include "scenario/toml_writer.hpp"
#include "windtail/cluster.hpp"

namespace windtail::questions {

using namespace sheet;

std::string event_text(const Scenario& scenario) { return adapter_of(scenario)->event_text(); }

Group run_figures(const RunReport& run) {
  return {{"converged", run.status == Status::kConverged},
          {"status", status_name(run.status)},
          {"path_steps", run.path_steps},
          {"seconds", run.seconds},
          {"warnings", run.warnings}};
}

Sheet job_sheet(Content content, const RunReport& run, Group request, const RunOptions& options,
                const Scenario& scenario) {
  Group cluster;
  if (options.cluster) {
    const ClusterInfo info = describe(*options.cluster);
    cluster = {{"ranks", info.ranks}, {"exchanges", info.exchanges}, {"bytes", info.bytes}};
  }
  content.figures += run_figures(run);
  content.figures += {{"request", std::move(request)},
                      {"seed", run.seed},
                      {"device", run.device},

                      {"cluster", if_any(cluster)},
                      {"max_steps", options.max_steps},
                      {"max_seconds", options.max_seconds},
                      {"scenario", Deferred{[&] { return scenario::describe(scenario); }}}};
  if (!run.device_note.empty())
    content.figures.push_back({.key = "device_note", .value = run.device_note, .shown = run.device_note});
  content.warnings = run.warnings;
  content.scenario_file = [&] { return scenario::toml_file(scenario::describe(scenario)); };
  return sheet_of(std::move(content));
}

}  // namespace windtail::questions
