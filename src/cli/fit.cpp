// windtail fit wind, demand and solar
#include "cli/outputs.hpp"
#include "cli/reading.hpp"
#include "core/doubts.hpp"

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
    Outputs outputs;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{std::string(quantity_name(quantity)),
                  summary,
                  {{.name = "FILE",
                    .help = "Records; several files are joined",
                    .take = [=](Text text) { flags->files.emplace_back(text); },
                    .required = true,
                    .repeats = true},
                   flags->outputs.toml_flag("Write the fitted table as a scenario file"),
                   {"--horizon-h", "H", "The horizon of the questions that the model will serve (24)",
                    [=](Text text) { options->horizon_h = parse_number(text); }}}};
  command.add(day_flags(flags->read))
      .add(file_flags(flags->read, quantity))
      .add(flags->outputs.flags())
      .add({Outputs::quiet_flag()});
  command.run = [=] {
    flags->outputs.protect(flags->files);
    const Fit result = fit(read_series(flags->files, quantity, flags->read), *options);
    return flags->outputs.deliver(
        doubting(result.report.warnings),
        {.text =
             [&] {
               return to_text(result.report) +
                      (flags->outputs.writes_toml() ? "" : "\n" + to_toml(result, false));
             },
         .json = [&] { return to_json(result); },
         .html = [&] { return to_html(result, command_line()); },
         .toml = [&] { return to_toml(result); }});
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
