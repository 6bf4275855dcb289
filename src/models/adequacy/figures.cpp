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

bool is_of_shortfalls(Metric metric) {
  return (metric >= Metric::kShortfallHours && metric <= Metric::kUnservedFraction) ||
         (metric >= Metric::kYearShortfallHours && metric <= Metric::kYearWorst5PercentKwh);
}

void make_exact(Figures& figures) {
  for (const FigureField& field : kFigureFields) {
    if (std::optional<Estimate>& figure = figures.*field.member) figure = exact(figure->value);
  }
}

const Estimate& pick(const Adequacy& result, Metric metric) {
  const std::optional<Estimate>& figure = result.figures.*figure_field(metric).member;
  const bool has_years =
      result.method == AdequacyMethod::kReplay || result.method == AdequacyMethod::kSynthetic;
  if (!figure && has_years && figure_field(metric).is_per_year())
    refuse("metric", fmt::format("there are too few whole years for {}", metric_name(metric)));
  if (!figure && figure_field(metric).is_cost())
    refuse("metric",
           fmt::format("{} needs {}", metric_name(metric),
                       result.figures.cost_per_year ? "a plant that serves some demand" : "a table [costs]"));
  if (!figure && metric >= Metric::kBackupStarts && has_years)
    refuse("metric", fmt::format("{} needs {}", metric_name(metric),
                                 metric == Metric::kGeneratedKwh  ? "a table [generators]"
                                 : metric == Metric::kBackupFuelL ? "backup.fuel_l_per_kwh"
                                                                  : "a table [backup]"));
  if (!figure)
    refuse("metric",
           fmt::format("{} does not give {}",
                       result.outages ? method_name(result.outages->method) : method_name(result.method),
                       metric_name(metric)));
  return *figure;
}

}  // namespace windtail::adequacy_model
