// windtail risk
#include "cli/effort.hpp"
#include "cli/job.hpp"

namespace windtail::cli {

Command risk_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<RiskOptions>();
  Command command{"risk", "How likely is the event within the horizon?", effort_flags(*options)};
  job->declare(command.arguments, options->run);
  command.run = [=] {
    const Scenario scenario = job->open(options->run).resolve();
    return job->deliver(risk(scenario, *options), scenario, *options);
  };
  return command;
}

}  // namespace windtail::cli
