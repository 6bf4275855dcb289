// The parts of a risk's output that studies repeat.
#pragma once

#include "output/csv.hpp"
#include "output/json.hpp"
#include "output/text.hpp"
#include "windtail/risk.hpp"

namespace windtail::output {

Json risk_json(const RiskResult& result);
Json effort_json(const RiskOptions& options);

Json lines_json(const std::vector<LineShare>& lines);
/// The largest shares, after an empty line. Nothing without any.
std::string lines_text(const std::vector<LineShare>& lines);

Csv& risk_headings(Csv& csv);
Csv& risk_cells(Csv& csv, const RiskResult& result);

/// The estimate, or its upper bound if there was no hit.
std::string probability_text(const Estimate& probability);

}  // namespace windtail::output
