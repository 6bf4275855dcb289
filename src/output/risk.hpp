// The parts of a risk's output that studies repeat.
#pragma once

#include "output/csv.hpp"
#include "output/json.hpp"
#include "windtail/risk.hpp"

namespace windtail::output {

Json risk_json(const RiskResult& result);
Json effort_json(const RiskOptions& options);

Csv& risk_headings(Csv& csv);
Csv& risk_cells(Csv& csv, const RiskResult& result);

/// The estimate, or its upper bound if there was no hit.
std::string probability_text(const Estimate& probability);

}  // namespace windtail::output
