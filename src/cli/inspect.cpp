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
    FileKind kind;
    ReadOptions read;
    Outputs outputs;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{"inspect",
                  "How is this file read?",
                  {scenario::required("FILE", &flags->file, "Records, a power curve or a MATPOWER case"),
                   flags->kind.flag()}};
  command.add(file_flags(flags->read, {}) + scenario::day_keys(flags->read.days) + flags->outputs.flags() +
              Keys{Outputs::quiet_flag()});
  command.run = [=] {
    flags->outputs.protect({flags->file});
    if (flags->kind.is_network(flags->file, flags->read)) {
      const NetworkInspection& result = console().keep(inspect(read_network(flags->file)));
      return flags->outputs.deliver({}, to_sheet(result));
    }
    const Inspection& result = console().keep(inspect(flags->file, flags->kind.quantity, flags->read));
    const auto series = [flags, &result] {
      return read_series({flags->file}, result.series.value().quantity, flags->read);
    };
    return flags->outputs.deliver(doubting(result.warnings), to_sheet(result, series));
  };
  return command;
}

const Listed kInspect(120, inspect_command);

}  // namespace
}  // namespace windtail::cli
