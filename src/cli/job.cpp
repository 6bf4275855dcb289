// Declares the shared flags.
#include "cli/job.hpp"

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {

namespace {

using scenario::option;

Setting parse_assignment(std::string_view text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos) throw InputError("needs table.key=value, not \"" + std::string(text) + "\"");
  return {std::string(trimmed(text.substr(0, sign))), std::string(trimmed(text.substr(sign + 1)))};
}

}  // namespace

Key vary_flag(std::vector<Variation>& variations, const char* help) {
  return scenario::custom("vary", "TABLE.KEY=VALUES", help)
      .parsing([&variations](const std::string& text) { variations.push_back(parse_variation(text)); })
      .repeated();
}

Keys run_flags(RunOptions& options, bool& quiet) {
  const auto parse_threads = [&options](const std::string& text) {
    const std::uint64_t count = scenario::parse_count(text);
    if (count == 0) throw InputError("needs 1 or more");
    options.threads = static_cast<int>(std::min<std::uint64_t>(count, 1'000'000));
  };
  return {option("seed", "N", &options.seed, "The same seed gives the same digits on every device"),
          scenario::custom("threads", "N", "Threads on the CPU (all cores)").parsing(parse_threads),
          option("max_seconds", "S", &options.max_seconds, "Stop after this long, and report what there is"),
          scenario::optional("quiet", &quiet, "Show no progress")};
}

void Job::declare(Command& command, RunOptions& options) {
  options_ = &options;
  ranks_ = command.ranks;
  identity_.question = {command.name};
  note_in_question(command.options, identity_);
  command.add({scenario::required("SCENARIO", &files_,
                                  "TOML files; a table in a later one replaces that of an earlier one")
                   .repeated(),
               scenario::custom("set", "TABLE.KEY=VALUE", "Override one key; may be repeated")
                   .parsing([this](const std::string& text) { overrides_.push_back(parse_assignment(text)); })
                   .repeated(),
               option("device", "NAME", &options.device,
                      "cpu, cuda for every GPU, cuda:0,1, or a name that `windtail devices` lists"),
               option("max_steps", "N", &options.max_steps,
                      "Stop after this many path-steps (for a site 5e10, or 5e12 on GPUs)"),
               outputs_.csv_flag(), outputs_.checkpoint_flag()});
  command.add(outputs_.flags()).add(run_flags(options, quiet_));
}

void Job::refuse_override_of(const std::string& key) const {
  const auto is_it = [&](const Setting& other) {
    return scenario::same_key(lower_case(other.key), lower_case(key));
  };
  if (std::ranges::any_of(overrides_, is_it))
    throw InputError({}, key, "is varied by this command, so --set would have no effect on it");
}

ScenarioSource Job::open() const {
  ScenarioSource source = console().open(files_);
  for (const auto& [key, value] : overrides_) source = source.with(key, value);
  outputs_.protect(source.files());
  outputs_.protect(identity_.files);
  return source;
}

ScenarioSource Job::open(const std::vector<Variation>& variations) {
  ScenarioSource source = open();
  std::set<std::filesystem::path> named;
  for (const auto& [key, values] : variations) {
    refuse_override_of(key);
    for (const std::string& value : values) {
      // A number names no file. The first value also brings those of the rest of the scenario.
      if (&value != &values.front() && to_number<double>(value)) continue;
      const std::vector<std::filesystem::path> files = source.with(key, value).files();
      named.insert(files.begin() + std::ssize(files_), files.end());
    }
  }
  identity_.files.insert(identity_.files.end(), named.begin(), named.end());
  outputs_.protect(identity_.files);
  return source;
}

void Job::start(const Scenario& scenario, Ranks ranks) {
  console().attach(*options_, quiet_);
  if (ranks_ == Ranks::kAll && ranks == Ranks::kAll) options_->cluster = console().cluster();
  if (!options_->cluster && !console().leads()) throw Dismissed();
  identity_.scenario = scenario;
  outputs_.start(identity_, *options_);
}

const Scenario& Job::start() {
  const Scenario& scenario = console().keep(open().resolve());
  start(scenario);
  return scenario;
}

}  // namespace windtail::cli
