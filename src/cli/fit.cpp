// windtail fit
#include "cli/job.hpp"

namespace windtail::cli {

Command fit_command() {
  using Text = const std::string&;
  struct Flags {
    std::filesystem::path file;
    ReadOptions read;
    WindFitOptions fit;
    std::optional<std::filesystem::path> output;
    bool json = false;
  };
  const auto flags = std::make_shared<Flags>();
  const auto run = [=] {
    check_output(flags->output, {flags->file});
    const WindFit fit = fit_wind(read_wind(flags->file, flags->read), flags->fit);
    print(flags->json ? to_json(fit) : to_text(fit));
    if (flags->output) write_file(*flags->output, to_toml(fit));
    return Exit::kDone;
  };
  const Command wind{
      "wind",
      "Fit the wind to KNMI's hourly records",
      {{.name = "FILE",
        .help = "The records",
        .take = [=](Text text) { flags->file = text; },
        .required = true},
       {"--column", "NAME", "The column of speeds (FH)", [=](Text text) { flags->read.column = text; }},
       {"--from", "DATE", "The first day to use, as YYYY-MM-DD", [=](Text text) { flags->read.from = text; }},
       {"--to", "DATE", "The last day to use", [=](Text text) { flags->read.to = text; }},
       {"--no-speed-map", "", "Keep to the paper's Gaussian components",
        [=](Text) { flags->fit.speed_map = false; }},
       {"--output", "FILE", "Write the table as a scenario file", [=](Text text) { flags->output = text; }},
       json_flag(flags->json)},
      run};
  return {.name = "fit", .summary = "Which model matches these measurements?", .subcommands = {wind}};
}

}  // namespace windtail::cli
