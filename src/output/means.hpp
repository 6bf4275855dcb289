// The four mean powers, for every output that holds them.
#pragma once

#include <array>

#include "output/json.hpp"
#include "windtail/averages.hpp"

namespace windtail::output {

struct MeanField {
  const char* key;
  const char* label;
  Estimate MeanPowers::*member;
};

inline constexpr std::array<MeanField, 4> kMeanFields{
    {{"mean_spill_w", "mean spill", &MeanPowers::mean_spill_w},
     {"mean_unserved_w", "mean unserved", &MeanPowers::mean_unserved_w},
     {"mean_dumped_w", "mean dumped", &MeanPowers::mean_dumped_w},
     {"mean_loss_w", "mean loss", &MeanPowers::mean_loss_w}}};

Json means_json(const MeanPowers& means);

}  // namespace windtail::output
