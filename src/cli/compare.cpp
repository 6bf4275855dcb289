// windtail compare
#include <algorithm>

#include "cli/job.hpp"
#include "core/text.hpp"
#include "questions/options.hpp"
#include "records/bytes/held.hpp"

namespace windtail::cli {
namespace {

/// A bare number goes with the name before it, so "cpu,cuda:0,1" is the CPU and a pair of GPUs.
std::vector<std::string> parse_devices(const std::string& text) {
  std::vector<std::string> names;
  for (const std::string& part : split_outside_brackets(text, ',')) {
    if (!names.empty() && to_number<int>(part)) {
      names.back() += "," + part;
    } else {
      names.push_back(part);
    }
  }
  return names;
}

struct CompareFlags {
  CompareSweepOptions options;
  std::vector<Variation> of_scenario;
  Job job;

  void add_variation(const std::string& text) {
    const Variation variation = parse_variation(text);
    (is_splitting_option(variation.key) ? options.variations : of_scenario).push_back(variation);
    if (lower_case(variation.key) != "importance") return;
    const Key option = scenario::options_of(options.compare.splitting).front();
    for (const std::string& value : variation.values) {
      if (names_file(option, value) && records::is_file_or_held(value)) job.also_reads(value);
    }
  }

  Exit run() {
    if (of_scenario.empty() && options.variations.empty() && options.devices.empty()) {
      const Scenario& scenario = job.start();
      return job.deliver(compare(scenario, options.compare), scenario, options.compare);
    }
    const std::vector<Design>& points = console().keep(designs(job.open(of_scenario), of_scenario));
    job.start(points.front().scenario);
    return job.deliver(compare_sweep(points, options), points.front().scenario, options);
  }
};

Command compare_command() {
  const auto flags = std::make_shared<CompareFlags>();
  Command command{"compare", "What does each method cost at the same error?",
                  scenario::options_of(flags->options.compare), Ranks::kAll};
  command.add({scenario::custom("vary", "KEY=VALUES",
                                "Compare at each value, as a,b,c or from:to:step, of a scenario's table.key "
                                "or of an option of splitting such as successes; may be repeated")
                   .parsing([=](const std::string& text) { flags->add_variation(text); })
                   .repeated(),
               scenario::custom("devices", "A,B", "Compare on each of these, such as cpu,cuda")
                   .parsing([=](const std::string& text) { flags->options.devices = parse_devices(text); })});
  flags->job.declare(command, flags->options.compare.run);
  command.run = [=] { return flags->run(); };
  return command;
}

const Listed kCompare(20, compare_command);

}  // namespace

}  // namespace windtail::cli
