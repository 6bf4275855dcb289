// windtail simulate
#include "cli/job.hpp"
#include "questions/options.hpp"

namespace windtail::cli {
namespace {

Command simulate_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<SimulateOptions>(SimulateOptions{.on_demand = true});
  Command command{"simulate", "What do days look like, and those that end badly? Prints CSV",
                  scenario::options_of(*options)};
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario& scenario = job->start();
    const Simulation& result = console().keep(simulate(scenario, *options));
    const Sheet sheet = to_sheet(result, scenario, *options);
    OwnForms own;
    if (!job->outputs().writes_csv() && !job->outputs().writes_report() && !console().keeps_answer())
      own.text = [sheet](const TextSink& sink) { write_csv(sink, sheet); };
    return job->outputs().deliver(result.run, sheet, own);
  };
  return command;
}

const Listed kSimulate(40, simulate_command);

}  // namespace

}  // namespace windtail::cli
