// windtail place
#include "cli/job.hpp"
#include "models/grid/keys.hpp"
#include "windtail/output.hpp"

namespace windtail::cli {
namespace {

Command place_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<PlaceOptions>();
  Command command{"place", "Where in the grid should storage go?", scenario::options_of(*options),
                  Ranks::kAll};
  job->declare(command, options->run);
  command.add({job->outputs().toml_flag("Write the placement as a scenario file")});
  command.run = [=] {
    const Scenario& scenario = job->start();
    const Placing& result = console().keep(place(scenario, *options));
    return job->outputs().deliver(
        result.run, to_sheet(result, scenario, *options),
        {.toml = [&](const auto& /*folder*/) { return to_toml(result, scenario); }});
  };
  return command;
}

const Listed kPlace(70, place_command);

}  // namespace

}  // namespace windtail::cli
