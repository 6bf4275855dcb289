// windtail adequacy
#include "cli/effort.hpp"
#include "cli/job.hpp"

namespace windtail::cli {

Command adequacy_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<AdequacyOptions>();
  Command command{"adequacy",
                  "How does this system fare on measured records? --csv writes a replay's every step",
                  effort_flags(*options)};
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario scenario = job->start();
    options->trace = job->outputs().writes_report() ||
                     (job->outputs().writes_csv() && options->method == AdequacyMethod::kReplay);
    return job->deliver(adequacy(scenario, *options), scenario, *options);
  };
  return command;
}

}  // namespace windtail::cli
