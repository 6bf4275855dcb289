// windtail backtest
#include <algorithm>
#include <array>

#include "cli/job.hpp"
#include "cli/reading.hpp"
#include "questions/options.hpp"
#include "windtail/backtest.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {
namespace {

struct Source {
  Quantity quantity;
  std::optional<Series> Measurements::*series;
  std::vector<std::filesystem::path> files;
  ReadOptions read;
};

struct Flags {
  std::array<Source, 3> sources{{{Quantity::kWind, &Measurements::wind},
                                 {Quantity::kDemand, &Measurements::demand},
                                 {Quantity::kSolar, &Measurements::solar}}};
  /// The days, and with one kind of records its --column and the like.
  ReadOptions shared;
  RiskOptions risk;
  Job job;
};

Measurements read_all(const Flags& flags) {
  const ReadOptions days{.days = flags.shared.days};
  const auto kinds =
      std::ranges::count_if(flags.sources, [](const Source& source) { return !source.files.empty(); });
  Measurements measurements;
  for (const Source& source : flags.sources) {
    const std::string flag = "--" + std::string(quantity_name(source.quantity));
    const bool own = source.read != ReadOptions{};
    if (source.files.empty() && own) throw InputError({}, flag, "is missing, though its flags are given");
    if (source.files.empty()) continue;
    if (flags.shared != days && (own || kinds > 1)) {
      throw InputError("flags such as --column serve one kind of records; here, write them as " + flag +
                       "-column");
    }
    ReadOptions options = own ? source.read : flags.shared;
    options.days = days.days;
    try {
      measurements.*source.series = read_series(source.files, source.quantity, options);
    } catch (const InputError& error) {
      if (kinds == 1 || error.cause().find(" --") == std::string::npos) throw;
      throw InputError(error.origin(), error.key(),
                       error.cause() + " (here each such flag starts with " + flag + "-)");
    }
  }
  return measurements;
}

Command backtest_command() {
  const auto flags = std::make_shared<Flags>();
  Command command{"backtest",
                  "Does the model predict what was measured? With several kinds of records, flags such as "
                  "--column become --wind-column"};
  for (Source& source : flags->sources) {
    const std::string name(quantity_name(source.quantity));
    command.add(
        {scenario::option(name, "FILE", &source.files, "Records of this kind; may be repeated").repeated()});
    Keys own = prefixed(name + "_", file_flags(source.read, source.quantity));
    for (Key& flag : own) flag.help = "";  // the summary covers them
    command.add(own);
  }
  command.add(scenario::day_keys(flags->shared.days) + file_flags(flags->shared, {}) +
              scenario::options_of(flags->risk));
  flags->job.declare(command, flags->risk.run);
  command.run = [=] {
    for (const Source& source : flags->sources) flags->job.outputs().protect(source.files);
    const Scenario& scenario = flags->job.start();
    return flags->job.deliver(backtest(scenario, read_all(*flags), flags->risk), scenario, flags->risk);
  };
  return command;
}

const Listed kBacktest(110, backtest_command);

}  // namespace
}  // namespace windtail::cli
