// Which technique a run took, and why.
#pragma once

#include "sheet/figure.hpp"
#include "windtail/risk.hpp"

namespace windtail::questions {

/// One sentence, such as "steering, for about 2e+07 plain steps; cmc would need 4e+11".
std::string choice_text(const std::vector<Candidate>& candidates);

/// Absent if there was no choice.
sheet::Value choice_figures(const std::vector<Candidate>& candidates);

}  // namespace windtail::questions
