// Declares the shared flags.
#include "cli/job.hpp"

#include <algorithm>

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

Argument paths_flag(std::optional<std::uint64_t>& paths) {
  return {.name = "--paths",
          .value = "N",
          .help = "A fixed number of plain paths",
          .take = [&paths](Text text) { paths = parse_count(text); },
          .excludes = {"--rel-error"}};
}

Argument json_flag(bool& json) {
  return {"--json", "", "Print one JSON object and nothing else", [&json](Text) { json = true; }};
}

Argument rel_error_flag(double& rel_error) {
  return {"--rel-error", "E", "The target for standard error / value (0.05)",
          [&rel_error](Text text) { rel_error = parse_number(text); }};
}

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

void Job::declare(std::vector<Argument>& arguments, RunOptions& options) {
  std::vector<Argument> shared{
      {.name = "SCENARIO",
       .help = "TOML files; a table in a later one replaces that of an earlier one",
       .take = [this](Text text) { files_.emplace_back(text); },
       .required = true,
       .repeats = true},
      {.name = "--set",
       .value = "TABLE.KEY=VALUE",
       .help = "Override one key; may be repeated",
       .take = [this](Text text) { overrides_.push_back(parse_assignment(text)); },
       .repeats = true},
      {"--device", "NAME", "auto, cpu, cuda, or a name that `windtail devices` lists",
       [&options](Text text) { options.device = text; }},
      {"--max-steps", "N", "Stop after this many path-steps (5e10 for a site)",
       [&options](Text text) { options.max_steps = parse_count(text); }},
      json_flag(json_),
      {"--csv", "FILE", "Also write the result as CSV", [this](Text text) { csv_ = text; }}};
  for (const Argument& flag : run_flags(options, quiet_)) shared.push_back(flag);
  arguments.insert(arguments.end(), shared.begin(), shared.end());
}

void Job::refuse_override_of(const std::string& key) const {
  if (std::ranges::count(overrides_, key, &Setting::key) > 0)
    throw InputError({}, key, "is varied by this command, so --set would have no effect on it");
}

Exit Job::deliver(const RunReport& report, const Forms& forms) const {
  print(json_ ? forms.json() : forms.text());
  const Exit status = conclude(report);
  if (csv_) write_file(*csv_, forms.csv());
  return status;
}

void Job::claim(const std::optional<std::filesystem::path>& output) const {
  check_output(output, inputs_);
  if (output && csv_ &&
      std::filesystem::weakly_canonical(*output) == std::filesystem::weakly_canonical(*csv_))
    throw InputError({output->string()}, "", "is named for two outputs");
}

ScenarioSource Job::open(RunOptions& options) {
  ScenarioSource source(files_);
  for (const auto& [key, value] : overrides_) source = source.with(key, value);
  inputs_ = source.files();
  protect(inputs_);
  attach_console(options, quiet_);
  return source;
}

}  // namespace windtail::cli
