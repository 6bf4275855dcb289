// windtail sweep
#include "cli/effort.hpp"
#include "cli/job.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {

Command sweep_command() {
  using Text = const std::string&;
  struct Flags {
    std::vector<Variation> variations;
    std::optional<Metric> metric;
    EitherEffort effort;
    RunOptions run;
    Job job;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{"sweep",
                  "How does risk change with the design?",
                  {{.name = "--vary",
                    .value = "TABLE.KEY=VALUES",
                    .help = "Values as a,b,c or from:to:step; repeat it for every combination",
                    .take = [=](Text text) { flags->variations.push_back(parse_variation(text)); },
                    .required = true,
                    .repeats = true},
                   {"--metric", "KEY", "On records, the figure to show first (shortfall_time_fraction)",
                    [=](Text text) { flags->metric = parse_metric(text); }}}};
  command.add(flags->effort.flags());
  command.shared = true;
  flags->job.declare(command, flags->run);
  command.run = [=] {
    Job& job = flags->job;
    const std::vector<Design> points = designs(job.open(flags->variations), flags->variations);
    const Scenario& first = points.front().scenario;
    job.start(first);
    if (std::holds_alternative<RecordsScenario>(first)) {
      const AdequacyOptions options = flags->effort.adequacy(flags->run);
      return job.deliver(sweep_adequacy(points, options, flags->metric.value_or(Metric::kProbability)), first,
                         options);
    }
    if (flags->metric)
      throw InputError({}, "--metric", "is for records; this sweep shows every figure that it has");
    const RiskOptions options = flags->effort.risk(flags->run);
    return job.deliver(sweep(points, options), first, options);
  };
  return command;
}

}  // namespace windtail::cli
