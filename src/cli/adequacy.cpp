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
    const Scenario scenario = job->open().resolve();
    job->start(scenario, ranks_for(*options, scenario));
    const Outputs& outputs = job->outputs();
    options->trace =
        outputs.writes_report() || (outputs.writes_csv() && options->method == AdequacyMethod::kReplay);
    return job->deliver(adequacy(scenario, *options), scenario, *options);
  };
  return command;
}

const Listed kAdequacy(90, adequacy_command);

}  // namespace

}  // namespace windtail::cli
