// windtail design
#include "cli/effort.hpp"
#include "cli/job.hpp"
#include "models/adequacy/design/choices.hpp"
#include "models/adequacy/keys.hpp"

namespace windtail::cli {
namespace {

Command design_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<DesignOptions>();
  Command command{"design", "Which is the cheapest plant that is reliable enough?",
                  scenario::options_of(*options), Ranks::kAll};
  job->declare(command, options->adequacy.run);
  command.add({job->outputs().toml_flag("Write the cheapest plant as a scenario file")});
  command.run = [=] {
    for (const Choice& choice : options->choose) job->refuse_override_of(choice.key);
    const Scenario largest = adequacy_model::largest_plant(job->open(), options->choose);
    job->start(largest, ranks_for(options->adequacy, largest));
    Outputs& outputs = job->outputs();
    options->adequacy.trace = (outputs.writes_report() || console().keeps_answer()) &&
                              options->adequacy.method == AdequacyMethod::kReplay;
    const Designing& result = console().keep(design(largest, *options));
    return outputs.deliver(result.run, to_sheet(result, *options),
                           {.toml = [&](const auto& folder) { return to_toml(result, folder); }});
  };
  return command;
}

const Listed kDesign(94, design_command);

}  // namespace
}  // namespace windtail::cli
