// Each mean power's key, its label and its place in a result.
#pragma once

#include <array>

#include "windtail/averages.hpp"
#include "windtail/metric.hpp"

namespace windtail::questions {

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

/// Refuses a metric of another kind.
const MeanField& mean_field(Metric metric);

}  // namespace windtail::questions
