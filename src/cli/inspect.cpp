// windtail inspect
#include "cli/job.hpp"
#include "cli/reading.hpp"

namespace windtail::cli {

Command inspect_command() {
  using Text = const std::string&;
  struct Flags {
    std::filesystem::path file;
    std::optional<Quantity> quantity;
    ReadOptions read;
    bool json = false;
  };
  const auto flags = std::make_shared<Flags>();
  Command command{"inspect",
                  "How is this file read?",
                  {{.name = "FILE",
                    .help = "Records, or a power curve",
                    .take = [=](Text text) { flags->file = text; },
                    .required = true},
                   {"--as", "KIND", "wind, demand, solar or turbine",
                    [=](Text text) { flags->quantity = parse_quantity(text); }}}};
  command.add(file_flags(flags->read, {})).add(day_flags(flags->read)).add({json_flag(flags->json)});
  command.run = [=] {
    const Inspection result = inspect(flags->file, flags->quantity, flags->read);
    print(flags->json ? to_json(result) : to_text(result));
    return Exit::kDone;
  };
  return command;
}

}  // namespace windtail::cli
