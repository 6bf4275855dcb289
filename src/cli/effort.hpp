// The flags that choose a method and its effort, for a command that takes any model.
#pragma once

#include "cli/command.hpp"
#include "windtail/adequacy.hpp"
#include "windtail/risk.hpp"

namespace windtail::cli {

/// Records are worked through by rank 0 alone, but all ranks share synthetic years and outages.
Ranks ranks_for(const AdequacyOptions& options, const Scenario& scenario);

/// What the flags mean depends on the model, so it keeps them until that is known.
class EitherEffort {
 public:
  Keys flags();

  /// Each refuses the flags of the other.
  [[nodiscard]] RiskOptions risk(const RunOptions& run) const;
  [[nodiscard]] AdequacyOptions adequacy(const RunOptions& run) const;
  [[nodiscard]] Ranks ranks(const Scenario& scenario) const {
    return std::holds_alternative<RecordsScenario>(scenario) ? ranks_for(adequacy({}), scenario)
                                                             : Ranks::kAll;
  }

 private:
  void apply(const Keys& options, const char* otherwise) const;

  /// For the help, and the defaults in it.
  std::string method_help_;
  RiskOptions usual_risk_;
  AdequacyOptions usual_adequacy_;
  std::vector<std::pair<std::string, std::string>> given_;
};

}  // namespace windtail::cli
