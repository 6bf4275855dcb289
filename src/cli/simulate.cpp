// windtail simulate
#include "cli/job.hpp"

namespace windtail::cli {

Command simulate_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<SimulateOptions>(SimulateOptions{.on_demand = true});
  Command command{"simulate",
                  "What do days look like, and those that end badly? Prints CSV",
                  {{"--paths", "N", "How many days (10)",
                    [=](const std::string& text) { options->paths = parse_count(text); }},
                   {"--given-event", "", "Only days on which the event occurs",
                    [=](const std::string&) { options->given_event = true; }}}};
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario scenario = job->start();
    const Simulation result = simulate(scenario, *options);
    Forms forms = Job::forms(result, scenario, *options);
    forms.json = [&](const TextSink& sink) { write_json(sink, result, scenario, *options); };
    forms.csv = [&](const TextSink& sink) { write_csv(sink, result); };
    if (!job->outputs().writes_csv() && !job->outputs().writes_report()) forms.text = forms.csv;
    return job->outputs().deliver(result.run, forms);
  };
  return command;
}

}  // namespace windtail::cli
