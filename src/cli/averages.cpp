// windtail averages
#include "cli/job.hpp"

namespace windtail::cli {

Command averages_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<AveragesOptions>();
  Command command{"averages",
                  "Where does the energy go?",
                  {rel_error_flag(options->rel_error), paths_flag(options->paths)}};
  job->declare(command.arguments, options->run);
  command.run = [=] {
    const Scenario scenario = job->open(options->run).resolve();
    return job->deliver(averages(scenario, *options), scenario, *options);
  };
  return command;
}

}  // namespace windtail::cli
