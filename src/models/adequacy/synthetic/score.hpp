// The importance function of splitting for a bad year. It sees the charge, the weather and the season.
#pragma once

#include "models/adequacy/synthetic/model.hpp"

namespace windtail::synthetic {

/// The rows that Year::score() reads. It sets the year's horizons and its nodes over the charge.
std::vector<float> score_rows(const YearModel& model, Year& year);

}  // namespace windtail::synthetic
