// windtail inspect
#include "cli/outputs.hpp"
#include "cli/reading.hpp"
#include "core/doubts.hpp"
#include "windtail/error.hpp"
#include "windtail/network.hpp"

namespace windtail::cli {
namespace {

Command inspect_command() {
  struct Flags {
    std::filesystem::path file;
    std::optional<Quantity> quantity;
    bool network = false;
    ReadOptions read;
    Outputs outputs;
  };
  const auto flags = std::make_shared<Flags>();
  const auto parse_kind = [=](const std::string& text) {
    flags->network = scenario::parse_word(text, "network|wind|wind-power|demand|solar|turbine") == 0;
    if (!flags->network) flags->quantity = parse_quantity(text);
  };
  Command command{"inspect",
                  "How is this file read?",
                  {scenario::required("FILE", &flags->file, "Records, a power curve or a MATPOWER case"),
                   scenario::custom("as", "KIND", "wind, wind-power, demand, solar, turbine or network")
                       .parsing(parse_kind)}};
  command.add(file_flags(flags->read, {}) + scenario::day_keys(flags->read.days) + flags->outputs.flags() +
              Keys{Outputs::quiet_flag()});
  command.run = [=] {
    flags->outputs.protect({flags->file});
    if (flags->network || (!flags->quantity && flags->file.extension() == ".m")) {
      if (flags->read != ReadOptions{}) throw InputError("a network takes none of the flags for records");
      const NetworkInspection result = inspect(read_network(flags->file));
      return flags->outputs.deliver({}, to_sheet(result));
    }
    const Inspection result = inspect(flags->file, flags->quantity, flags->read);
    const auto series = [&] {
      return read_series({flags->file}, result.series.value().quantity, flags->read);
    };
    return flags->outputs.deliver(doubting(result.warnings), to_sheet(result, series));
  };
  return command;
}

const Listed kInspect(120, inspect_command);

}  // namespace
}  // namespace windtail::cli
