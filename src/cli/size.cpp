// windtail size

#include "cli/effort.hpp"
#include "cli/job.hpp"
#include "questions/options.hpp"

namespace windtail::cli {
namespace {

Command size_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<SizeOptions>();
  const auto effort = std::make_shared<EitherEffort>();
  Command command{"size", "What is the least value that meets the target?",
                  scenario::options_of(*options) + effort->flags(), Ranks::kAll};
  job->declare(command, options->risk.run);
  command.run = [=] {
    job->refuse_override_of(options->key);
    const ScenarioSource source = job->open();
    const Scenario least = source.with(options->key, options->between[0]).resolve();
    job->start(least, effort->ranks(least));
    if (std::holds_alternative<RecordsScenario>(least)) {
      options->adequacy = effort->adequacy(options->risk.run);
    } else {
      options->risk = effort->risk(options->risk.run);
    }
    Sizing result = size(source, *options);
    const Scenario& sized = console().keep(source.with(options->key, result.value).resolve());
    return job->deliver(std::move(result), sized, *options);
  };
  return command;
}

const Listed kSize(60, size_command);

}  // namespace
}  // namespace windtail::cli
