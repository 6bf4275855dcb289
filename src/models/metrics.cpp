// The names of the metrics, which come from several models.
#include "questions/metrics.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "models/adequacy/figures.hpp"

namespace windtail {
namespace {

constexpr auto kNames = [] {
  std::array<std::string_view, 1 + questions::kMeanFields.size() + adequacy_model::kFigureFields.size()>
      names{"probability"};
  std::size_t next = 1;
  for (const questions::MeanField& field : questions::kMeanFields) names.at(next++) = field.key;
  for (const adequacy_model::FigureField& field : adequacy_model::kFigureFields) names.at(next++) = field.key;
  return names;
}();
static_assert(kNames.size() == static_cast<std::size_t>(Metric::kCostPerKwh) + 1);

}  // namespace

std::string_view metric_name(Metric metric) { return kNames.at(static_cast<std::size_t>(metric)); }

Metric parse_metric(std::string_view name) {
  // A year's figure that has no namesake among the totals needs no prefix.
  const std::string of_year = std::string(adequacy_model::kPerYear).append(name);
  if (std::ranges::count(kNames, name) == 0 && std::ranges::count(kNames, of_year) > 0) name = of_year;
  return static_cast<Metric>(require_choice("metric", name, kNames));
}

}  // namespace windtail
