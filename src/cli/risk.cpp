// windtail risk
#include "cli/effort.hpp"
#include "cli/job.hpp"

namespace windtail::cli {

Command risk_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<RiskOptions>();
  Command command{"risk", "How likely is the event within the horizon?", effort_flags(*options)};
  command.shared = true;
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario scenario = job->start();
    const RiskResult result = risk(scenario, *options);
    Forms forms = Job::forms(result, scenario, *options);
    forms.html = [&] {
      return to_html(result, sample_days(scenario, options->run), scenario, command_line());
    };
    return job->outputs().deliver(result.run, forms);
  };
  return command;
}

}  // namespace windtail::cli
