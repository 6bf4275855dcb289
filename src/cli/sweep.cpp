// windtail sweep
#include "cli/job.hpp"

namespace windtail::cli {

Command sweep_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<RiskOptions>();
  const auto variations = std::make_shared<std::vector<Variation>>();
  Command command{"sweep", "How does risk change with the design?", effort_flags(*options)};
  command.arguments.insert(
      command.arguments.begin(),
      {.name = "--vary",
       .value = "TABLE.KEY=VALUES",
       .help = "Values as a,b,c or from:to:step; repeat it for every combination",
       .take = [=](const std::string& text) { variations->push_back(parse_variation(text)); },
       .required = true,
       .repeats = true});
  job->declare(command.arguments, options->run);
  command.run = [=] {
    for (const Variation& variation : *variations) job->refuse_override_of(variation.key);
    const std::vector<Design> points = designs(job->open(options->run), *variations);
    return job->deliver(sweep(points, *options), points.front().scenario, *options);
  };
  return command;
}

}  // namespace windtail::cli
