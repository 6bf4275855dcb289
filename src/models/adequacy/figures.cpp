// Looks up the figure that a metric stands for.
#include "models/adequacy/figures.hpp"
#include <fmt/format.h>
#include "core/require.hpp"

namespace windtail::adequacy_model {

const FigureField& figure_field(Metric metric) {
  if (metric == Metric::kProbability) return figure_field(Metric::kShortfallTimeFraction);
  if (metric < Metric::kShortfallHours)
    refuse("metric", fmt::format("{} is for a site; records have such as unserved_kwh", metric_name(metric)));
  return kFigureFields.at(static_cast<std::size_t>(metric) -
                          static_cast<std::size_t>(Metric::kShortfallHours));
}

const Estimate& pick(const Adequacy& result, Metric metric) {
  const std::optional<Estimate>& figure = result.figures.*figure_field(metric).member;
  const bool has_years =
      result.method == AdequacyMethod::kReplay || result.method == AdequacyMethod::kSynthetic;
  if (!figure && has_years && figure_field(metric).is_per_year())
    refuse("metric", fmt::format("there are too few whole years for {}", metric_name(metric)));
  if (!figure)
    refuse("metric", fmt::format("{} does not give {}", method_name(result.method), metric_name(metric)));
  return *figure;
}

}  // namespace windtail::adequacy_model
