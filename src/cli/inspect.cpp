// windtail inspect
#include "cli/job.hpp"
#include "cli/reading.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {

Command inspect_command() {
  using Text = const std::string&;
  struct Flags {
    std::filesystem::path file;
    std::optional<Quantity> quantity;
    bool network = false;
    ReadOptions read;
    bool json = false;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{
      "inspect",
      "How is this file read?",
      {{.name = "FILE",
        .help = "Records, a power curve or a MATPOWER case",
        .take = [=](Text text) { flags->file = text; },
        .required = true},
       {"--as", "KIND", "wind, demand, solar, turbine or network", [=](Text text) {
          flags->network = parse_word(text, {"wind", "demand", "solar", "turbine", "network"}) == 4;
          if (!flags->network) flags->quantity = parse_quantity(text);
        }}}};
  command.add(file_flags(flags->read, {})).add(day_flags(flags->read)).add({json_flag(flags->json)});
  command.run = [=] {
    if (flags->network || (!flags->quantity && flags->file.extension() == ".m")) {
      if (flags->read != ReadOptions{}) throw InputError("a network takes none of the flags for records");
      const NetworkInspection result = inspect(read_network(flags->file));
      print(flags->json ? to_json(result) : to_text(result));
      return Exit::kDone;
    }
    const Inspection result = inspect(flags->file, flags->quantity, flags->read);
    print(flags->json ? to_json(result) : to_text(result));
    return Exit::kDone;
  };
  return command;
}

}  // namespace windtail::cli
