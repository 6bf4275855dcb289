// The flags that choose a method and its effort. What they mean depends on the scenario's model.
#pragma once

#include "cli/command.hpp"
#include "windtail/adequacy.hpp"
#include "windtail/risk.hpp"

namespace windtail::cli {

Argument rel_error_flag(double& rel_error);
/// It must follow --rel-error.
Argument paths_flag(std::optional<std::uint64_t>& paths);

/// --method, --rel-error, --paths and --replicas, for a site or a grid.
std::vector<Argument> effort_flags(RiskOptions& options);

/// The same for records, with the flags of each method.
std::vector<Argument> effort_flags(AdequacyOptions& options);

/// For a command that takes any model. It keeps the flags until the model is known.
class EitherEffort {
 public:
  std::vector<Argument> flags();

  /// Each refuses the flags of the other.
  [[nodiscard]] RiskOptions risk(const RunOptions& run) const;
  [[nodiscard]] AdequacyOptions adequacy(const RunOptions& run) const;

 private:
  void apply(const std::vector<Argument>& flags, const char* otherwise) const;

  std::vector<std::pair<std::string, std::string>> given_;
};

}  // namespace windtail::cli
