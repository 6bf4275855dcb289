// The flags that all simulating commands share, and the delivery of their results.
#pragma once

#include "cli/console.hpp"
#include "windtail/output.hpp"

namespace windtail::cli {

class Job {
 public:
  /// Appends the scenario files, --set, the seed, the device, the budgets and the forms of output.
  void declare(std::vector<Argument>& arguments, RunOptions& options);

  /// Reads the scenario and readies the console.
  [[nodiscard]] ScenarioSource open(RunOptions& options);

  /// Refuses to write over any of these.
  void protect(const std::vector<std::filesystem::path>& inputs) const { check_output(csv_, inputs); }

  /// Refuses a further output that cannot be written, or is an input or the CSV file.
  void claim(const std::optional<std::filesystem::path>& output) const;

  /// For a key that the command sets itself.
  void refuse_override_of(const std::string& key) const;

  [[nodiscard]] bool writes_csv() const { return csv_.has_value(); }

  /// Each form of a result, made only if it is wanted.
  struct Forms {
    std::function<std::string()> text;
    std::function<std::string()> json;
    std::function<std::string()> csv;
  };

  /// Prints first, so that a file that fails to be written does not lose the result.
  [[nodiscard]] Exit deliver(const RunReport& report, const Forms& forms) const;

  template <class Result, class Options>
  [[nodiscard]] Exit deliver(const Result& result, const Scenario& scenario, const Options& options) const {
    return deliver(result.run,
                   {[&] { return to_text(result, scenario); },
                    [&] { return to_json(result, scenario, options); }, [&] { return to_csv(result); }});
  }

 private:
  std::vector<std::filesystem::path> files_;
  std::vector<std::filesystem::path> inputs_;  ///< With the files that the scenario names.
  std::vector<Setting> overrides_;
  std::optional<std::filesystem::path> csv_;
  bool json_ = false;
  bool quiet_ = false;
};

/// --seed, --threads, --max-seconds and --quiet.
std::vector<Argument> run_flags(RunOptions& options, bool& quiet);

Argument json_flag(bool& json);
Argument rel_error_flag(double& rel_error);
/// It must follow --rel-error.
Argument paths_flag(std::optional<std::uint64_t>& paths);

}  // namespace windtail::cli
