// windtail averages
#include "cli/effort.hpp"
#include "cli/job.hpp"

namespace windtail::cli {

Command averages_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<AveragesOptions>();
  Command command{"averages",
                  "Where does the energy go?",
                  {rel_error_flag(options->rel_error), paths_flag(options->paths)}};
  command.shared = true;
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario scenario = job->start();
    return job->deliver(averages(scenario, *options), scenario, *options);
  };
  return command;
}

}  // namespace windtail::cli
