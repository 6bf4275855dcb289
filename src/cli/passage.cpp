// windtail passage
#include "cli/job.hpp"
#include "core/text.hpp"

namespace windtail::cli {

Command passage_command() {
  using Text = const std::string&;
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<PassageOptions>();
  const auto take_times = [=](Text text) {
    for (Text time : split_outside_brackets(text, ',')) options->times_h.push_back(parse_number(time));
  };
  Command command{
      "passage",
      "When does the store first run empty? --csv writes the chance over all charges and times",
      {{"--at", "T,T,...", "The times to report, in hours (ten steps to the horizon)", take_times},
       {"--target", "P", "Also find the least starting charge with at most this chance at the horizon",
        [=](Text text) { options->target = parse_number(text); }},
       {"--scheme", "NAME", "auto, upwind-rk4, upwind-bdf2, limited-rk3, lst or mc",
        [=](Text text) { options->scheme = parse_scheme(text); }},
       {"--tolerance", "E", "The most that a probability's error may be (0.001)",
        [=](Text text) { options->tolerance = parse_number(text); }},
       {.name = "--cells",
        .value = "N",
        .help = "A fixed number of cells over the charge instead",
        .take = [=](Text text) { options->cells = parse_count(text); },
        .excludes = {"--tolerance"}},
       {"--step-h", "H", "With --cells, a step in time other than the scheme's own",
        [=](Text text) { options->step_h = parse_number(text); }},
       {.name = "--paths",
        .value = "N",
        .help = "A fixed number of paths, for mc",
        .take = [=](Text text) { options->paths = parse_count(text); },
        .excludes = {"--tolerance", "--cells"}}}};
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario scenario = job->start();
    options->surface = job->outputs().writes_csv() || job->outputs().writes_report();
    return job->deliver(passage(scenario, *options), scenario, *options);
  };
  return command;
}

}  // namespace windtail::cli
