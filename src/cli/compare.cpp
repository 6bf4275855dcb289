// windtail compare
#include "cli/effort.hpp"
#include "cli/job.hpp"
#include "core/text.hpp"

namespace windtail::cli {

Command compare_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<CompareOptions>();
  const auto take_methods = [=](const std::string& text) {
    for (const std::string& name : split_outside_brackets(text, ','))
      options->methods.push_back(parse_method(name));
  };
  Command command{"compare",
                  "What does each method cost at the same error?",
                  {{"--methods", "A,B", "The methods to run (all)", take_methods},
                   rel_error_flag(options->rel_error),
                   {"--full-cmc", "", "Run cmc to the target, instead of projecting it after 1e9 path-steps",
                    [=](const std::string&) { options->full_cmc = true; }}}};
  command.shared = true;
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario scenario = job->start();
    return job->deliver(compare(scenario, *options), scenario, *options);
  };
  return command;
}

}  // namespace windtail::cli
