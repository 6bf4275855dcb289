// windtail fit farm
#include "cli/job.hpp"
#include "cli/reading.hpp"
#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {

Command fit_farm_command() {
  using Text = const std::string&;
  struct Flags {
    std::vector<std::filesystem::path> files;
    FarmReadOptions read;
    FarmFitOptions fit;
    Outputs outputs;
    JobIdentity identity{.question = {"fit farm"}};
    bool quiet = false;
  };
  const auto flags = std::make_shared<Flags>();
  const auto take_hidden = [=](Text text) {
    const std::vector<std::string> ends = split_outside_brackets(text, ':');
    if (ends.size() > 2) throw InputError("needs a number, or a range such as 1:6");
    flags->fit.min_hidden = parse_count(ends.front());
    flags->fit.max_hidden = parse_count(ends.back());
  };
  Command command{
      "farm",
      "A hidden Markov model, from a wind farm's SCADA records",
      {{.name = "FILE",
        .help = "A column for each turbine, a row for each turbine and time, or a file for each turbine",
        .take = [=](Text text) { flags->files.emplace_back(text); },
        .required = true,
        .repeats = true},
       {.name = "--rated-kw",
        .value = "P",
        .help = "The rated power of one turbine",
        .take = [=](Text text) { flags->fit.rated_kw = parse_number(text); },
        .required = true},
       {"--levels", "N", "Levels of power, from 0 to rated (5)",
        [=](Text text) { flags->fit.levels = parse_count(text); }},
       {"--hidden", "M|A:B", "Hidden states, or a range to rank by BIC (1:6); 1 is the plain Markov chain",
        take_hidden},
       {"--kind", "NAME", "tied (turbines are alike; the default), separate, or total (their sum alone)",
        [=](Text text) { flags->fit.kind = parse_farm_kind(text); }},
       {"--starts", "N", "Random starts for each number of hidden states (32)",
        [=](Text text) { flags->fit.starts = parse_count(text); }},
       {"--columns", "A,B", "The columns of power (those named as active power)",
        [=](Text text) { flags->read.columns = split_outside_brackets(text, ','); }},
       {"--turbine-column", "NAME", "The column that names each row's turbine",
        [=](Text text) { flags->read.turbine_column = text; }}}};
  std::vector<Argument> reading = file_flags(flags->read.records, Quantity::kDemand);
  std::erase_if(reading, [](const Argument& flag) { return flag.name == "--column"; });
  command.add(day_flags(flags->read.records)).add(reading);
  note_in_question(command.arguments, flags->identity);
  command.add(run_flags(flags->fit.run, flags->quiet))
      .add(flags->outputs.flags())
      .add({flags->outputs.toml_flag("Write the fit as a scenario file"), flags->outputs.checkpoint_flag()});
  command.run = [=] {
    flags->outputs.protect(flags->files);
    const FarmRecords records = read_farm(flags->files, flags->read);
    attach_console(flags->fit.run, flags->quiet);
    flags->outputs.start(flags->identity, flags->fit.run);
    const FarmFit fit = fit_farm(records, flags->fit);
    return flags->outputs.deliver(fit.run, {.text = [&] { return to_text(fit); },
                                            .json = [&] { return to_json(fit); },
                                            .html = [&] { return to_html(fit, command_line()); },
                                            .toml = [&] { return to_toml(fit); }});
  };
  return command;
}

}  // namespace windtail::cli
