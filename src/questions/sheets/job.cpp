// docs/output.md lists these keys.
#include "questions/sheets/job.hpp"

#include "questions/adapter.hpp"
#include "scenario/model.hpp"
#include "scenario/toml_writer.hpp"
#include "windtail/cluster.hpp"

namespace windtail::questions {

using namespace sheet;

namespace {

/// Null for a run that ended well.
const char* ending_text(Status status) {
  switch (status) {
    case Status::kOutOfBudget:
    case Status::kInterrupted:
      return "The run was stopped early, so the answer is rougher than was asked for.";
    case Status::kUntrusted: return "Do not rely on the answer before the warning above is cleared up.";
    default: return nullptr;
  }
}

}  // namespace

std::function<Story()> with_trust(const Scenario& scenario, std::vector<std::string> sentences) {
  return [&scenario, sentences = std::move(sentences)] {
    Story story{{}, sentences};
    std::ranges::move(adapter_of(scenario)->story().trust, std::back_inserter(story.trust));
    return story;
  };
}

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
  content.story = [own = std::move(content.story), status = run.status, &scenario] {
    Story story = adapter_of(scenario)->story();
    Story more = own ? own() : Story{};
    std::ranges::move(more.assumptions, std::back_inserter(story.assumptions));
    if (!more.trust.empty()) story.trust = std::move(more.trust);
    if (const char* text = ending_text(status)) story.trust.insert(story.trust.begin(), text);
    return story;
  };
  content.scenario_file = [&] { return scenario::toml_file(scenario::describe(scenario)); };
  return sheet_of(std::move(content));
}

}  // namespace windtail::questions
