// windtail fit
#include "cli/job.hpp"
#include "cli/reading.hpp"
#include "core/doubts.hpp"
#include "models/farm/keys.hpp"
#include "models/site/keys.hpp"
#include "windtail/output.hpp"

namespace windtail::cli {
namespace {

/// The flags and the work that wind, demand and solar share.
template <class Options, class Fit>
Command fit_of(Quantity quantity, const char* summary, Fit (*fit)(const Series&, const Options&)) {
  struct Flags {
    std::vector<std::filesystem::path> files;
    ReadOptions read;
    Options fit;
    Outputs outputs;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{std::string(quantity_name(quantity)),
                  summary,
                  {scenario::required("FILE", &flags->files, "Records; several files are joined").repeated(),
                   flags->outputs.toml_flag("Write the fitted table as a scenario file")}};
  command
      .add(scenario::options_of(flags->fit) + scenario::day_keys(flags->read.days) +
           file_flags(flags->read, quantity))
      .add(flags->outputs.flags() + Keys{Outputs::quiet_flag()});
  command.run = [=] {
    flags->outputs.protect(flags->files);
    const Fit& result = console().keep(fit(read_series(flags->files, quantity, flags->read), flags->fit));
    OwnForms own{.toml = [&](const auto& /*folder*/) { return to_toml(result); }};
    if (!flags->outputs.writes_toml())
      own.text = [&](const TextSink& sink) { sink(to_text(result.report) + "\n" + to_toml(result, false)); };
    return flags->outputs.deliver(doubting(result.report.warnings), to_sheet(result), own);
  };
  return command;
}

Command fit_farm_command() {
  struct Flags {
    std::vector<std::filesystem::path> files;
    FarmReadOptions read;
    FarmFitOptions fit;
    Outputs outputs;
    JobIdentity identity{.question = {"fit farm"}};
    bool quiet = false;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{
      "farm",
      "A hidden Markov model, from a wind farm's SCADA records",
      {scenario::required(
           "FILE", &flags->files,
           "A column for each turbine, a row for each turbine and time, or a file for each turbine")
           .repeated()}};
  command.add(scenario::options_of(flags->fit) + farm_flags(flags->read));
  note_in_question(command.options, flags->identity);
  command.add(run_flags(flags->fit.run, flags->quiet) + flags->outputs.flags())
      .add({flags->outputs.toml_flag("Write the fit as a scenario file"), flags->outputs.checkpoint_flag()});
  command.run = [=] {
    flags->outputs.protect(flags->files);
    const FarmRecords records = read_farm(flags->files, flags->read);
    console().attach(flags->fit.run, flags->quiet);
    flags->outputs.start(flags->identity, flags->fit.run);
    const FarmFit& fit = console().keep(fit_farm(records, flags->fit));
    return flags->outputs.deliver(fit.run, to_sheet(fit),
                                  {.toml = [&](const auto& /*folder*/) { return to_toml(fit); }});
  };
  return command;
}

Command fit_years_command() {
  const auto job = std::make_shared<Job>();
  const auto run = std::make_shared<RunOptions>();
  Command command{"years", "The seasonal model of synthetic years, from a scenario's records"};
  job->declare(command, *run);
  command.options = only(command.options, {"SCENARIO", "set", "json", "report", "quiet"});
  command.add({job->outputs().toml_flag("Write the fit, for a scenario's records.fit")});
  command.run = [job, run] {
    const Scenario& scenario = job->start();
    const ClimateFit& fit = console().keep(fit_years(scenario, job->outputs().writes_report()));
    const OwnForms own{
        .toml = [&](const auto& /*folder*/) { return to_toml(fit.climate); },
        .in_full = [&scenario,
                    &owner = console()] { return to_sheet(owner.keep(fit_years(scenario, true))); }};
    return job->outputs().deliver(fit.run, to_sheet(fit), own);
  };
  return command;
}

Command fit_command() {
  return {.name = "fit",
          .summary = "Which model matches these measurements?",
          .subcommands = {fit_of(Quantity::kWind, "From speeds, with or without directions", fit_wind),
                          fit_of(Quantity::kDemand, "From a meter's power or energy", fit_demand),
                          fit_of(Quantity::kSolar, "From irradiance or the output of panels", fit_solar),
                          fit_farm_command(), fit_years_command()}};
}

const Listed kFit(100, fit_command);

}  // namespace

}  // namespace windtail::cli
