// windtail adequacy
#include "cli/effort.hpp"
#include "cli/job.hpp"
#include "models/adequacy/keys.hpp"

namespace windtail::cli {
namespace {

Command adequacy_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<AdequacyOptions>();
  Command command{"adequacy",
                  "How does this system fare on measured records? --csv writes a replay's every step",
                  scenario::options_of(*options), Ranks::kAll};
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario& scenario = console().keep(job->open().resolve());
    const Ranks ranks = ranks_for(*options, scenario);
    job->start(scenario, ranks);
    const Outputs& outputs = job->outputs();
    const bool replays = options->method == AdequacyMethod::kReplay;
    // A replay's trace would double its time, and is quickly made later. Beside other methods it costs
    // little.
    const bool may_trace = console().keeps_answer() && ranks == Ranks::kFirst;
    options->trace = outputs.writes_report() || (replays ? outputs.writes_csv() : may_trace);
    OwnForms own;
    if (may_trace && !options->trace)
      own.in_full = again_with(&AdequacyOptions::trace, adequacy, scenario, *options);
    return job->deliver(adequacy(scenario, *options), scenario, *options, own);
  };
  return command;
}

const Listed kAdequacy(90, adequacy_command);

}  // namespace

}  // namespace windtail::cli
