// The means of a model's years, and single years step by step.
#pragma once

#include "core/budget.hpp"
#include "models/adequacy/synthetic/model.hpp"
#include "questions/drawn_paths.hpp"

namespace windtail::questions {
class Device;
}

namespace windtail::synthetic {

/// Its totals are over so many hours, so that they compare with those of the records.
Adequacy simulate_years(const YearModel& model, double hours, const AdequacyOptions& options,
                        const questions::Device& device, Budget& budget);

/// Without its run-in. Its times are those of the calendar year with this number.
std::vector<YearMoment> run_year(const YearModel& model, const questions::NoiseAt& noise_at, int number);

}  // namespace windtail::synthetic
