// windtail place
#include "cli/effort.hpp"
#include "cli/job.hpp"

namespace windtail::cli {

Command place_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<PlaceOptions>();
  Command command{"place", "Where in the grid should storage go?", {rel_error_flag(options->rel_error)}};
  command.shared = true;
  job->declare(command, options->run);
  command.add({job->outputs().toml_flag("Write the placement as a scenario file")});
  command.run = [=] {
    const Scenario scenario = job->start();
    const Placing result = place(scenario, *options);
    Forms forms = Job::forms(result, scenario, *options);
    forms.toml = [&] { return to_toml(result, scenario); };
    return job->outputs().deliver(result.run, forms);
  };
  return command;
}

}  // namespace windtail::cli
