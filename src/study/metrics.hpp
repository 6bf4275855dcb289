// Each metric's key, its label and its place in a result.
#pragma once

#include <array>

#include "adequacy/figures.hpp"
#include "windtail/averages.hpp"
#include "windtail/metric.hpp"

namespace windtail::study {

struct MeanField {
  const char* key;
  const char* label;
  Estimate MeanPowers::*member;
};

/// In the order of Metric.
inline constexpr std::array<MeanField, 4> kMeanFields{
    {{"mean_spill_w", "mean spill", &MeanPowers::mean_spill_w},
     {"mean_unserved_w", "mean unserved", &MeanPowers::mean_unserved_w},
     {"mean_dumped_w", "mean dumped", &MeanPowers::mean_dumped_w},
     {"mean_loss_w", "mean loss", &MeanPowers::mean_loss_w}}};

/// Each refuses a metric of the other kind.
const MeanField& mean_field(Metric metric);
const FigureField& figure_field(Metric metric);

/// Its name, or on records that of the figure for which it stands.
std::string metric_key(Metric metric, const Scenario& scenario);

/// Refuses a metric that the result's method does not give.
const Estimate& pick(const Adequacy& result, Metric metric);

}  // namespace windtail::study
