// windtail passage
#include "cli/job.hpp"
#include "cli/reading.hpp"
#include "models/fluid/keys.hpp"

namespace windtail::cli {
namespace {

struct PassageFlags {
  PassageOptions options;
  std::vector<std::filesystem::path> records;
  FarmReadOptions read;
  /// The last of the reader's flags that was given, if any.
  std::string reader_flag;
  Job job;

  Exit run() {
    if (records.empty() && !reader_flag.empty()) throw InputError({}, reader_flag, "needs --records");
    const Scenario& scenario = job.start();
    if (!records.empty()) options.records = std::make_shared<const FarmRecords>(read_farm(records, read));
    options.surface = job.outputs().writes_csv() || job.outputs().writes_report();
    OwnForms own;
    if (!options.surface) own.in_full = again_with(&PassageOptions::surface, passage, scenario, options);
    return job.deliver(passage(scenario, options), scenario, options, own);
  }
};

Command passage_command() {
  const auto flags = std::make_shared<PassageFlags>();
  Command command{"passage",
                  "When does the store first run empty? --csv writes the chance over all charges and times",
                  scenario::options_of(flags->options)};
  command.add({scenario::option("records", "FILE", &flags->records,
                                "A fitted farm's records, to replay beside the answer; may be repeated, and "
                                "takes the flags of `fit farm` for reading")
                   .repeated()});
  for (Key key : farm_flags(flags->read)) {
    key.help = "";
    command.add({Key(key).parsing([key, flags](const std::string& text) {
      key.parse(text);
      flags->reader_flag = flag_of(key.name);
    })});
  }
  flags->job.declare(command, flags->options.run);
  command.run = [=] { return flags->run(); };
  return command;
}

const Listed kPassage(80, passage_command);

}  // namespace

}  // namespace windtail::cli
