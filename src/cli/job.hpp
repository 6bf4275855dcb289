// The flags that all commands on a scenario share, and the way from them to a running job.
#pragma once

#include "cli/outputs.hpp"
#include "windtail/sweep.hpp"

namespace windtail::cli {

class Job {
 public:
  /// Appends the scenario files, --set, the seed, the device, the budgets and the forms of output. The
  /// command's flags so far are part of its question, which a checkpoint must match.
  void declare(Command& command, RunOptions& options);

  /// Reads the scenario files.
  [[nodiscard]] ScenarioSource open() const;
  /// The same for a sweep, each of whose values may name another file.
  [[nodiscard]] ScenarioSource open(const std::vector<Variation>& variations);
  /// Readies the console, the cluster and the checkpoint. With Ranks::kFirst the other ranks are dismissed,
  /// whatever the command.
  void start(const Scenario& scenario, Ranks ranks = Ranks::kAll);
  /// Both, for a command with one scenario, which the console keeps.
  const Scenario& start();

  /// For an input that no flag names by itself. It must come before open().
  void also_reads(const std::filesystem::path& file) { identity_.files.push_back(file); }

  /// For a key that the command sets itself.
  void refuse_override_of(const std::string& key) const;

  [[nodiscard]] Outputs& outputs() { return outputs_; }

  /// The console keeps the result and the options. The scenario must be one that it keeps already.
  template <class Result, class Options>
  [[nodiscard]] Exit deliver(Result result, const Scenario& scenario, const Options& options,
                             const OwnForms& own = {}) const {
    const Result& kept = console().keep(std::move(result));
    return outputs_.deliver(kept.run, to_sheet(kept, scenario, console().keep(options)), own);
  }

 private:
  std::vector<std::filesystem::path> files_;
  std::vector<Setting> overrides_;
  JobIdentity identity_;
  RunOptions* options_ = nullptr;
  Outputs outputs_;
  Ranks ranks_ = Ranks::kFirst;
  bool quiet_ = false;
};

/// The whole command for a question about one scenario. Its options and its sheet are found by their types.
template <class Options, class Result>
Command question(const char* name, const char* summary, Result (*answer)(const Scenario&, const Options&),
                 Ranks ranks) {
  const auto job = std::make_shared<Job>();
  const auto options = std::make_shared<Options>();
  Command command{name, summary, scenario::options_of(*options), ranks};
  job->declare(command, options->run);
  command.run = [=] {
    const Scenario& scenario = job->start();
    return job->deliver(answer(scenario, *options), scenario, *options);
  };
  return command;
}

/// For OwnForms::in_full: answers the question again, with the option that asks for more.
template <class Options, class Result>
std::function<Sheet()> again_with(bool Options::*more, Result (*answer)(const Scenario&, const Options&),
                                  const Scenario& scenario, Options options) {
  options.*more = true;
  options.run.checkpoint.reset();
  return [answer, options, &scenario, &owner = console()] {
    return to_sheet(owner.keep(answer(scenario, options)), scenario, options);
  };
}

/// --vary, which may be repeated.
Key vary_flag(std::vector<Variation>& variations, const char* help);

/// --seed, --threads, --max-seconds and --quiet.
Keys run_flags(RunOptions& options, bool& quiet);

}  // namespace windtail::cli
