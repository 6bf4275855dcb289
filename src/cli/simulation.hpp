// The flags that all simulating commands share, and the delivery of their results.
#pragma once

#include <utility>

#include "cli/console.hpp"
#include "windtail/output.hpp"

namespace windtail::cli {

class Simulation {
 public:
  /// Appends the scenario files, --set, the seed, the device, the budgets and the forms of output.
  void declare(std::vector<Argument>& arguments, RunOptions& options);

  /// Reads the scenario and readies the console.
  [[nodiscard]] ScenarioSource open(RunOptions& options) const;

  /// Prints first, so that a file that fails to be written does not lose the result.
  template <class Result, class Options>
  [[nodiscard]] Exit deliver(const Result& result, const Scenario& scenario, const Options& options) const {
    print(json_ ? to_json(result, scenario, options) : to_text(result, scenario));
    const Exit status = conclude(result.run);
    if (csv_) write_file(*csv_, to_csv(result));
    return status;
  }

 private:
  std::vector<std::filesystem::path> files_;
  std::vector<std::pair<std::string, std::string>> overrides_;
  std::optional<std::filesystem::path> csv_;
  bool json_ = false;
  bool quiet_ = false;
};

Argument json_flag(bool& json);
Argument rel_error_flag(double& rel_error);

/// --method, --rel-error, --paths and --replicas.
std::vector<Argument> effort_flags(RiskOptions& options);

/// Splits KEY=VALUE.
std::pair<std::string, std::string> parse_assignment(const std::string& text);

}  // namespace windtail::cli
