// What the sheets of one comparison and of several share.
#pragma once

#include "questions/sheets/risk.hpp"

namespace windtail::questions {

inline constexpr const char* kCompareQuestion = "Which method finds the chance of the event soonest?";
inline constexpr const char* kTimesAreLocal =
    "Times are those of one machine, and move with its load. Counts of path-steps are the same on every "
    "machine.";

/// All that programs get of a method, with the cells of the table of costs.
sheet::Group method_figures(const MethodCost& cost);
/// The cells of the table that checks the error bars. None without repeats.
sheet::Group repeats_cells(const MethodCost& cost);
/// The table of a method's stages under a heading. None if it has no stages.
sheet::Group stages_of(const MethodCost& cost, const std::string& where);

/// How to read those tables.
std::vector<std::string> cost_remarks(const CompareOptions& options, double rel_error);
sheet::Figure repeats_remark();

/// The mean of the repeats, or the one value.
const Estimate& found_by(const MethodCost& cost);
/// "guided, 25 times as fast as crude Monte Carlo at equal error"
std::string quickest_of(const Comparison& result);
sheet::Colour colour_of(Method method);

}  // namespace windtail::questions
