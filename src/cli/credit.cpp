// windtail credit
#include "cli/effort.hpp"
#include "cli/job.hpp"
#include "models/adequacy/keys.hpp"

namespace windtail::cli {
namespace {

Command credit_command() {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<CreditOptions>();
  const auto variations = std::make_shared<std::vector<Variation>>();
  Command command{"credit", "How much more load does the battery, the panels or the turbines let it carry?",
                  scenario::options_of(*options) +
                      Keys{vary_flag(*variations, "Values as a,b,c or from:to:step, for the credit at each")},
                  Ranks::kAll};
  job->declare(command, options->adequacy.run);
  command.run = [=] {
    const std::vector<Design>& points = console().keep(designs(job->open(*variations), *variations));
    const Scenario& first = points.front().scenario;
    job->start(first, ranks_for(options->adequacy, first));
    return job->deliver(credit(points, *options), first, *options);
  };
  return command;
}

const Listed kCredit(92, credit_command);

}  // namespace
}  // namespace windtail::cli
