// windtail fit wind, demand and solar
#include "cli/job.hpp"
#include "cli/reading.hpp"

namespace windtail::cli {
namespace {

using Text = const std::string&;

/// The flags and the work that the three share.
template <class Options, class Fit>
Command fit_of(Quantity quantity, const char* summary, const std::shared_ptr<Options>& options,
               Fit (*fit)(const Series&, const Options&)) {
  struct Flags {
    std::vector<std::filesystem::path> files;
    ReadOptions read;
    std::optional<std::filesystem::path> output;
    bool json = false;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{std::string(quantity_name(quantity)),
                  summary,
                  {{.name = "FILE",
                    .help = "Records; several files are joined",
                    .take = [=](Text text) { flags->files.emplace_back(text); },
                    .required = true,
                    .repeats = true},
                   {"--output", "FILE", "Write the fitted table as a scenario file",
                    [=](Text text) { flags->output = text; }},
                   {"--horizon-h", "H", "The horizon of the questions that the model will serve (24)",
                    [=](Text text) { options->horizon_h = parse_number(text); }}}};
  command.add(day_flags(flags->read)).add(file_flags(flags->read, quantity)).add({json_flag(flags->json)});
  command.run = [=] {
    check_output(flags->output, flags->files);
    const Fit result = fit(read_series(flags->files, quantity, flags->read), *options);
    print(flags->json ? to_json(result)
                      : to_text(result.report) + (flags->output ? "" : "\n" + to_toml(result, false)));
    if (flags->output) write_file(*flags->output, to_toml(result));
    return Exit::kDone;
  };
  return command;
}

}  // namespace

Command fit_command() {
  const auto wind = std::make_shared<WindFitOptions>();
  const auto demand = std::make_shared<DemandFitOptions>();
  const auto take_form = [=](Text text) {
    demand->form = static_cast<DemandForm>(parse_word(text, {"profile", "potential"}));
  };
  return {.name = "fit",
          .summary = "Which model matches these measurements?",
          .subcommands = {fit_of(Quantity::kWind, "From speeds, with or without directions", wind, fit_wind)
                              .add({{"--no-speed-map", "", "Keep to the paper's Gaussian components",
                                     [=](Text) { wind->speed_map = false; }}}),
                          fit_of(Quantity::kDemand, "From a meter's power or energy", demand, fit_demand)
                              .add({{"--form", "profile|potential",
                                     "A daily profile (the default), or the paper's potential", take_form}}),
                          fit_of(Quantity::kSolar, "From irradiance or the output of panels",
                                 std::make_shared<SolarFitOptions>(), fit_solar),
                          fit_farm_command()}};
}

}  // namespace windtail::cli
