// Looks up the mean power that a metric stands for.
#include "questions/metrics.hpp"

#include <fmt/format.h>

#include "core/require.hpp"

namespace windtail {
namespace questions {

const MeanField& mean_field(Metric metric) {
  if (metric >= Metric::kShortfallHours)
    refuse("metric", fmt::format("{} is for a scenario with model = \"records\"", metric_name(metric)));
  return kMeanFields.at(static_cast<std::size_t>(metric) - 1);
}

}  // namespace questions
}  // namespace windtail
