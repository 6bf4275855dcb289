// The output of `averages`.
#include "output/csv.hpp"
#include "output/means.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {

using output::Json;
using output::kMeanFields;

Json output::means_json(const MeanPowers& means) {
  Json json = Json::object({});
  for (const MeanField& field : kMeanFields) json.add({{field.key, means.*field.member}});
  return json;
}

std::string to_text(const Averages& result, const Scenario& /*scenario*/) {
  std::vector<output::Row> rows;
  for (const output::MeanField& field : kMeanFields)
    rows.push_back({field.label, to_text(result.means.*field.member) + " W"});
  rows.push_back({"method", "cmc, " + output::count_text(result.paths) + " paths"});
  rows.push_back({"cost", output::cost_text(result.run)});
  return output::aligned(rows, "l");
}

std::string to_json(const Averages& result, const Scenario& scenario, const AveragesOptions& options) {
  const Json request = Json::object(
      {{"rel_error", options.paths ? Json() : Json(options.rel_error)}, {"paths", options.paths}});
  return output::envelope("averages")
      .merge(output::means_json(result.means))
      .add({{"paths", result.paths}})
      .merge(output::run_json(result.run))
      .add({{"request", request}})
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const Averages& result) {
  output::Csv csv;
  for (const output::MeanField& field : kMeanFields) csv.estimate_headings(field.key);
  csv.text("paths").end_row();
  for (const output::MeanField& field : kMeanFields) csv.estimate(result.means.*field.member);
  return csv.number(static_cast<double>(result.paths)).end_row().content();
}

}  // namespace windtail
