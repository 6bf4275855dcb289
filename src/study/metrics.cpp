// Looks metrics up by name and by kind.
#include "study/metrics.hpp"

#include <fmt/format.h>

#include "core/require.hpp"

namespace windtail {
namespace {

constexpr auto kNames = [] {
  std::array<std::string_view, 1 + study::kMeanFields.size() + kFigureFields.size()> names{"probability"};
  std::size_t next = 1;
  for (const study::MeanField& field : study::kMeanFields) names.at(next++) = field.key;
  for (const FigureField& field : kFigureFields) names.at(next++) = field.key;
  return names;
}();
static_assert(kNames.size() == static_cast<std::size_t>(Metric::kStoreKwh) + 1);

}  // namespace

std::string_view metric_name(Metric metric) { return kNames.at(static_cast<std::size_t>(metric)); }

Metric parse_metric(std::string_view name) {
  return static_cast<Metric>(require_choice("metric", name, kNames));
}

namespace study {

const MeanField& mean_field(Metric metric) {
  if (metric >= Metric::kShortfallHours)
    refuse("metric", fmt::format("{} is for a scenario with model = \"records\"", metric_name(metric)));
  return kMeanFields.at(static_cast<std::size_t>(metric) - 1);
}

const FigureField& figure_field(Metric metric) {
  if (metric == Metric::kProbability) return figure_field(Metric::kShortfallTimeFraction);
  if (metric < Metric::kShortfallHours)
    refuse("metric", fmt::format("{} is for a site; records have such as unserved_kwh", metric_name(metric)));
  return kFigureFields.at(static_cast<std::size_t>(metric) -
                          static_cast<std::size_t>(Metric::kShortfallHours));
}

std::string metric_key(Metric metric, const Scenario& scenario) {
  return std::string(std::holds_alternative<RecordsScenario>(scenario) ? figure_field(metric).key
                                                                       : metric_name(metric));
}

const Estimate& pick(const Adequacy& result, Metric metric) {
  const std::optional<Estimate>& figure = result.figures.*figure_field(metric).member;
  if (!figure)
    refuse("metric", fmt::format("{} does not give {}", method_name(result.method), metric_name(metric)));
  return *figure;
}

}  // namespace study
}  // namespace windtail
