// windtail simulate
#include "cli/job.hpp"

namespace windtail::cli {

Command simulate_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<SimulateOptions>();
  Command command{"simulate",
                  "What do days look like, and those that end badly? Prints CSV",
                  {{"--paths", "N", "How many days (10)",
                    [=](const std::string& text) { options->paths = parse_count(text); }},
                   {"--given-event", "", "Only days on which the event occurs",
                    [=](const std::string&) { options->given_event = true; }}}};
  job->declare(command.arguments, options->run);
  command.run = [=] {
    const Scenario scenario = job->open(options->run).resolve();
    const Simulation result = simulate(scenario, *options);
    const auto csv = [&] { return to_csv(result); };
    const auto text = [&] { return job->writes_csv() ? to_text(result, scenario) : csv(); };
    return job->deliver(result.run, {text, [&] { return to_json(result, scenario, *options); }, csv});
  };
  return command;
}

}  // namespace windtail::cli
