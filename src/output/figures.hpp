// The figures of records, for every output that holds them.
#pragma once

#include "models/adequacy/figures.hpp"
#include "output/csv.hpp"
#include "output/json.hpp"
#include "output/text.hpp"
#include "questions/metrics.hpp"

namespace windtail {
using adequacy_model::FigureField;
using adequacy_model::kFigureFields;
}  // namespace windtail

namespace windtail::output {

inline std::string metric_key(Metric metric, const Scenario& scenario) {
  return std::string(std::holds_alternative<RecordsScenario>(scenario)
                         ? adequacy_model::figure_field(metric).key
                         : metric_name(metric));
}

/// An exact figure has four digits, and a large one marks its thousands.
std::string figure_text(const Estimate& figure);
/// "8,760 h of records from 2016-01-01 00:00 to ..."
std::string adequacy_title(const Adequacy& result);
/// The result's figures, and beside them the replay's.
std::vector<Row> figure_rows(const Adequacy& result, const Scenario& scenario);
std::string notes_text(const std::vector<std::string>& notes);

/// Without the notes and how the run went.
Json adequacy_json(const Adequacy& result);
Json request_json(const AdequacyOptions& options);

void figure_headings(Csv& csv, const Adequacy& result);
void figure_cells(Csv& csv, const Adequacy& result);

}  // namespace windtail::output
