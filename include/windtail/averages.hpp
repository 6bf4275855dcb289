// Where does the energy go?
#pragma once

#include <cstdint>
#include <optional>

#include "windtail/run.hpp"
#include "windtail/scenario.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// Powers averaged over the horizon and over all days.
struct MeanPowers {
  Estimate mean_spill_w;
  Estimate mean_unserved_w;
  Estimate mean_dumped_w;  ///< Thrown out of the reserve.
  Estimate mean_loss_w;    ///< In the battery's conversions.
};

struct AveragesOptions {
  /// The target for each mean that is at least a hundredth of the largest.
  double rel_error = 0.05;
  /// A fixed effort instead.
  std::optional<std::uint64_t> paths;
  RunOptions run;
};

struct Averages {
  MeanPowers means;
  std::uint64_t paths = 0;
  RunReport run;
};

Averages averages(const Scenario& scenario, const AveragesOptions& options = {});
Sheet to_sheet(const Averages& result, const Scenario& scenario, const AveragesOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
