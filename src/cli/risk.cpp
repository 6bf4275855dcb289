// windtail risk
#include "cli/simulation.hpp"

namespace windtail::cli {

Command risk_command() {
  const auto simulation = std::make_shared<Simulation>();
  const auto options = std::make_shared<RiskOptions>();
  Command command{"risk", "How likely is the event within the horizon?", effort_flags(*options)};
  simulation->declare(command.arguments, options->run);
  command.run = [=] {
    const Scenario scenario = simulation->open(options->run).resolve();
    return simulation->deliver(risk(scenario, *options), scenario, *options);
  };
  return command;
}

}  // namespace windtail::cli
