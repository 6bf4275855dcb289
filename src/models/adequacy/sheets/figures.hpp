// The figures of records, for every sheet that holds them.
#pragma once

#include "models/adequacy/figures.hpp"
#include "questions/adapter.hpp"

namespace windtail::adequacy_model {

/// An exact figure has four digits, and a large one marks its thousands.
std::string figure_text(const Estimate& figure);
/// The name of the method that gave a result's own figures.
std::string heading_of(const Adequacy& result);
/// Beside generators, with the name by which planners know it, such as LOLH.
std::string label_of(const FigureField& field, const Adequacy& result);
/// A cell of a table, for people alone.
sheet::Figure figure_cell(const std::string& heading, const Estimate& figure);
/// "8,760 h of records from 2016-01-01 00:00 to ..."
std::string coverage_text(const Coverage& coverage);
sheet::Term term_of(const FigureField& field);

/// What programs get of a result, without its notes and how the run went.
sheet::Group plain_figures(const Adequacy& result);
/// The same, with what people read.
sheet::Group worded_figures(const Adequacy& result, const RecordsScenario& scenario);

/// When and why it falls short, from the most telling. The second has the costs too.
sheet::Pictures risk_pictures(const Adequacy& result);
sheet::Pictures adequacy_pictures(const Adequacy& result);
questions::SizeTerms size_terms(const RecordsScenario& scenario, const Sizing& result,
                                const SizeOptions& options);

}  // namespace windtail::adequacy_model
