// windtail sweep
#include "cli/effort.hpp"
#include "cli/job.hpp"
#include "core/require.hpp"
#include "questions/series_of_runs.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {
namespace {

/// The CSV has no place for them.
std::string warning_about(const std::vector<SkippedDesign>& skipped) {
  std::vector<std::string> labels;
  for (const SkippedDesign& design : skipped) labels.push_back(questions::label_of(design.set));
  return "left out, as they cannot run: " + listed(labels);
}

Command sweep_command() {
  struct Flags {
    std::vector<Variation> variations;
    std::optional<Metric> metric;
    EitherEffort effort;
    RunOptions run;
    Job job;
  };
  const auto flags = std::make_shared<Flags>();
  const Keys own{
      vary_flag(flags->variations,
                "Values as a,b,c or from:to:step, or all for network.out_of_service; repeat it for every "
                "combination")
          .needed(),
      scenario::custom("metric", "NAME", "On records, the figure to show first (shortfall_time_fraction)")
          .parsing([=](const std::string& text) { flags->metric = parse_metric(text); })};
  Command command{"sweep", "How does risk change with the design?", own + flags->effort.flags(), Ranks::kAll};
  flags->job.declare(command, flags->run);
  command.run = [=] {
    Job& job = flags->job;
    std::vector<SkippedDesign> skipped;
    const std::vector<Design>& points =
        console().keep(designs(job.open(flags->variations), flags->variations, skipped));
    const Scenario& first = points.front().scenario;
    job.start(first, flags->effort.ranks(first));
    if (std::holds_alternative<RecordsScenario>(first)) {
      const AdequacyOptions options = flags->effort.adequacy(flags->run);
      return job.deliver(sweep_adequacy(points, options, flags->metric.value_or(Metric::kProbability)), first,
                         options);
    }
    if (flags->metric)
      throw InputError({}, "--metric", "is for records; this sweep shows every figure that it has");
    const RiskOptions options = flags->effort.risk(flags->run);
    Sweep result = sweep(points, options);
    if (!skipped.empty()) result.run.warnings.push_back(warning_about(skipped));
    result.skipped = std::move(skipped);
    return job.deliver(std::move(result), first, options);
  };
  return command;
}

const Listed kSweep(50, sweep_command);

}  // namespace
}  // namespace windtail::cli
