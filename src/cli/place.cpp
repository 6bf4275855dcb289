// windtail place
#include "cli/job.hpp"

namespace windtail::cli {

Command place_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<PlaceOptions>();
  const auto output = std::make_shared<std::optional<std::filesystem::path>>();
  Command command{"place",
                  "Where in the grid should storage go?",
                  {rel_error_flag(options->rel_error),
                   {"--output", "FILE", "Write the placement as a scenario file",
                    [=](const std::string& text) { *output = text; }}}};
  job->declare(command.arguments, options->run);
  command.run = [=] {
    const Scenario scenario = job->open(options->run).resolve();
    job->claim(*output);
    const Placing result = place(scenario, *options);
    const Exit status = job->deliver(result, scenario, *options);
    if (*output) write_file(**output, to_toml(result, scenario));
    return status;
  };
  return command;
}

}  // namespace windtail::cli
