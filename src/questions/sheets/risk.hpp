// The parts of a risk's sheet that other questions repeat.
#pragma once

#include "questions/sheets/job.hpp"

namespace windtail::questions {

/// Only the probability has a label.
sheet::Group risk_figures(const RiskResult& result);

/// A table of the lines that overload first. People see the largest shares.
sheet::Group first_overloads(const std::string& key, const std::vector<LineShare>& lines);

sheet::Figure stages_table(const std::string& key, const std::vector<Stage>& stages);

}  // namespace windtail::questions
