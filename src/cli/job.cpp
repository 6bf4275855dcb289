// Declares the shared flags.
#include "cli/job.hpp"

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {

namespace {

using Text = const std::string&;

Setting parse_assignment(std::string_view text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos) throw InputError("needs table.key=value, not \"" + std::string(text) + "\"");
  return {std::string(trimmed(text.substr(0, sign))), std::string(trimmed(text.substr(sign + 1)))};
}

}  // namespace

std::vector<Argument> run_flags(RunOptions& options, bool& quiet) {
  const auto take_threads = [&options](Text text) {
    if (parse_count(text) == 0) throw InputError("needs 1 or more");
    options.threads = static_cast<int>(std::min<std::uint64_t>(parse_count(text), 1'000'000));
  };
  return {{"--seed", "N", "The same seed gives the same digits on every device (1)",
           [&options](Text text) { options.seed = parse_count(text); }},
          {"--threads", "N", "Threads on the CPU (all cores)", take_threads},
          {"--max-seconds", "S", "Stop after this long, and report what there is",
           [&options](Text text) { options.max_seconds = parse_number(text); }},
          {"--quiet", "", "Show no progress", [&quiet](Text) { quiet = true; }}};
}

void Job::declare(Command& command, RunOptions& options) {
  options_ = &options;
  shared_ = command.shared;
  identity_.question = {command.name};
  note_in_question(command.arguments, identity_);
  command.add(
      {{.name = "SCENARIO",
        .help = "TOML files; a table in a later one replaces that of an earlier one",
        .take = [this](Text text) { files_.emplace_back(text); },
        .required = true,
        .repeats = true},
       {.name = "--set",
        .value = "TABLE.KEY=VALUE",
        .help = "Override one key; may be repeated",
        .take = [this](Text text) { overrides_.push_back(parse_assignment(text)); },
        .repeats = true},
       {"--device", "NAME", "auto, cpu, cuda (every GPU), cuda:0,1, or a name that `windtail devices` lists",
        [&options](Text text) { options.device = text; }},
       {"--max-steps", "N", "Stop after this many path-steps (5e10 for a site)",
        [&options](Text text) { options.max_steps = parse_count(text); }},
       outputs_.csv_flag(),
       outputs_.checkpoint_flag()});
  command.add(outputs_.flags()).add(run_flags(options, quiet_));
}

void Job::refuse_override_of(const std::string& key) const {
  if (std::ranges::count(overrides_, key, &Setting::key) > 0)
    throw InputError({}, key, "is varied by this command, so --set would have no effect on it");
}

ScenarioSource Job::open() const {
  ScenarioSource source(files_);
  for (const auto& [key, value] : overrides_) source = source.with(key, value);
  outputs_.protect(source.files());
  return source;
}

ScenarioSource Job::open(const std::vector<Variation>& variations) {
  ScenarioSource source = open();
  std::set<std::filesystem::path> named;
  for (const auto& [key, values] : variations) {
    refuse_override_of(key);
    for (const std::string& value : values) {
      const std::vector<std::filesystem::path> files = source.with(key, value).files();
      named.insert(files.begin() + std::ssize(files_), files.end());
    }
  }
  identity_.files.assign(named.begin(), named.end());
  outputs_.protect(identity_.files);
  return source;
}

void Job::start(const Scenario& scenario) {
  attach_console(*options_, quiet_);
  // Records are worked through by rank 0 alone.
  if (shared_ && !std::holds_alternative<RecordsScenario>(scenario)) options_->cluster = cluster();
  if (!options_->cluster && !leads()) throw Dismissed();
  identity_.scenario = scenario;
  outputs_.start(identity_, *options_);
}

Scenario Job::start() {
  Scenario scenario = open().resolve();
  start(scenario);
  return scenario;
}

}  // namespace windtail::cli
