// The flags that all commands on a scenario share, and the way from them to a running job.
#pragma once

#include "cli/outputs.hpp"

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
  /// Readies the console, the cluster and the checkpoint.
  void start(const Scenario& scenario);
  /// Both, for a command with one scenario.
  Scenario start();

  /// For a key that the command sets itself.
  void refuse_override_of(const std::string& key) const;

  [[nodiscard]] Outputs& outputs() { return outputs_; }

  /// The forms that most results have.
  template <class Result, class Options>
  static Forms forms(const Result& result, const Scenario& scenario, const Options& options) {
    Forms forms{.text = [&] { return to_text(result, scenario); },
                .json = [&] { return to_json(result, scenario, options); },
                .csv = [&] { return to_csv(result); }};
    if constexpr (!std::is_same_v<Result, RiskResult>)
      forms.html = [&] { return to_html(result, scenario, command_line()); };
    return forms;
  }

  template <class Result, class Options>
  [[nodiscard]] Exit deliver(const Result& result, const Scenario& scenario, const Options& options) const {
    return outputs_.deliver(result.run, forms(result, scenario, options));
  }

 private:
  std::vector<std::filesystem::path> files_;
  std::vector<Setting> overrides_;
  JobIdentity identity_;
  RunOptions* options_ = nullptr;
  Outputs outputs_;
  bool shared_ = false;
  bool quiet_ = false;
};

/// --seed, --threads, --max-seconds and --quiet.
std::vector<Argument> run_flags(RunOptions& options, bool& quiet);

}  // namespace windtail::cli
