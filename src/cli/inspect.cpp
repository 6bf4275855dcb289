// windtail inspect
#include "cli/outputs.hpp"
#include "cli/reading.hpp"
#include "core/doubts.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {

Command inspect_command() {
  using Text = const std::string&;
  struct Flags {
    std::filesystem::path file;
    std::optional<Quantity> quantity;
    bool network = false;
    ReadOptions read;
    Outputs outputs;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{"inspect",
                  "How is this file read?",
                  {{.name = "FILE",
                    .help = "Records, a power curve or a MATPOWER case",
                    .take = [=](Text text) { flags->file = text; },
                    .required = true},
                   {"--as", "KIND", "wind, wind-power, demand, solar, turbine or network", [=](Text text) {
                      flags->network = parse_word(text, {"network", "wind", "wind-power", "demand", "solar",
                                                         "turbine"}) == 0;
                      if (!flags->network) flags->quantity = parse_quantity(text);
                    }}}};
  command.add(file_flags(flags->read, {}))
      .add(day_flags(flags->read))
      .add(flags->outputs.flags())
      .add({Outputs::quiet_flag()});
  command.run = [=] {
    flags->outputs.protect({flags->file});
    if (flags->network || (!flags->quantity && flags->file.extension() == ".m")) {
      if (flags->read != ReadOptions{}) throw InputError("a network takes none of the flags for records");
      const NetworkInspection result = inspect(read_network(flags->file));
      return flags->outputs.deliver({}, {[&] { return to_text(result); }, [&] { return to_json(result); },
                                         [&] { return to_html(result, command_line()); }});
    }
    const Inspection result = inspect(flags->file, flags->quantity, flags->read);
    const auto html = [&] {
      const bool timed = result.series && result.time;
      return to_html(result,
                     timed ? read_series({flags->file}, result.series->quantity, flags->read) : Series{},
                     command_line());
    };
    return flags->outputs.deliver(doubting(result.warnings),
                                  {[&] { return to_text(result); }, [&] { return to_json(result); }, html});
  };
  return command;
}

}  // namespace windtail::cli
