// windtail size

#include "cli/effort.hpp"
#include "cli/job.hpp"
#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {

Command size_command() {
  using Text = const std::string&;
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<SizeOptions>();
  const auto take_range = [=](Text text) {
    const std::vector<std::string> ends = split_outside_brackets(text, ',');
    if (ends.size() != 2) throw InputError("needs two numbers, such as 0,500");
    options->between[0] = parse_number(ends[0]);
    options->between[1] = parse_number(ends[1]);
  };
  Command command{"size",
                  "What is the least value that meets the target?",
                  {{.name = "--find",
                    .value = "TABLE.KEY",
                    .help = "The key to size",
                    .take = [=](Text text) { options->key = text; },
                    .required = true},
                   {.name = "--between",
                    .value = "A,B",
                    .help = "The range to search, in the key's unit",
                    .take = take_range,
                    .required = true},
                   {.name = "--target",
                    .value = "P",
                    .help = "The most that the metric may be",
                    .take = [=](Text text) { options->target = parse_number(text); },
                    .required = true},
                   {"--metric", "KEY",
                    "probability (the default), a mean power such as mean_spill_w, or on records a figure "
                    "such as unserved_kwh",
                    [=](Text text) { options->metric = parse_metric(text); }}}};
  const auto effort = std::make_shared<EitherEffort>();
  command.add(effort->flags());
  command.shared = true;
  job->declare(command, options->risk.run);
  command.run = [=] {
    job->refuse_override_of(options->key);
    const ScenarioSource source = job->open();
    const Scenario least = source.with(options->key, options->between[0]).resolve();
    job->start(least);
    if (std::holds_alternative<RecordsScenario>(least)) {
      options->adequacy = effort->adequacy(options->risk.run);
    } else {
      options->risk = effort->risk(options->risk.run);
    }
    const Sizing result = size(source, *options);
    const Scenario scenario = source.with(options->key, result.value).resolve();
    return job->outputs().deliver(result.run,
                                  {[&] { return to_text(result, scenario, *options); },
                                   [&] { return to_json(result, scenario, *options); },
                                   [&] { return to_html(result, scenario, *options, command_line()); },
                                   [&] { return to_csv(result, scenario, *options); }});
  };
  return command;
}

}  // namespace windtail::cli
