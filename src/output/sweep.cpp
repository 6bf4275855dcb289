// The output of `sweep`.
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "output/means.hpp"
#include "output/risk.hpp"
#include "output/settings.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::Json;

/// The scenario's keys come first in every row.
std::vector<Setting> keys_of(const Sweep& result) {
  return result.points.empty() ? std::vector<Setting>{} : result.points.front().set;
}

bool ever_above_zero(const Sweep& result, const output::MeanField& field) {
  return std::ranges::any_of(result.points, [&](const SweepPoint& point) {
    return (point.means.value_or(MeanPowers{}).*field.member).value > 0;
  });
}

}  // namespace

std::string to_text(const Sweep& result, const Scenario& scenario) {
  std::vector<output::Row> rows(result.points.size() + 1);
  const auto add_column = [&](const std::string& heading,
                              const std::function<std::string(const SweepPoint&)>& cell) {
    rows.front().push_back(heading);
    for (std::size_t i = 0; i < result.points.size(); ++i) rows[i + 1].push_back(cell(result.points[i]));
  };
  bool event_varies = false;
  for (std::size_t key = 0; const Setting& setting : keys_of(result)) {
    add_column(setting.key, [&](const SweepPoint& point) { return point.set[key].value; });
    event_varies = event_varies || setting.key.starts_with("event.") || setting.key == "time.horizon_h";
    ++key;
  }
  add_column("probability",
             [](const SweepPoint& point) { return output::probability_text(point.risk.probability); });
  for (const output::MeanField& field : std::span(output::kMeanFields).first(3)) {
    if (!ever_above_zero(result, field)) continue;
    add_column(std::string(field.label) + ", W", [&](const SweepPoint& point) {
      return to_text(point.means.value_or(MeanPowers{}).*field.member);
    });
  }
  if (std::holds_alternative<GridScenario>(scenario)) {
    add_column("mostly on line", [](const SweepPoint& point) {
      return point.risk.lines.empty() ? "" : point.risk.lines.front().line;
    });
  }
  add_column("method", [](const SweepPoint& point) {
    const Status status = point.risk.run.status;
    return std::string(method_name(point.risk.method)) +
           (status == Status::kConverged ? "" : ", " + output::status_name(status));
  });
  return fmt::format("The chance of {}\n\n{}\n{}\n",
                     event_varies ? "the event" : output::event_text(scenario), output::aligned(rows, "l"),
                     output::cost_text(result.run));
}

std::string to_json(const Sweep& result, const Scenario& scenario, const RiskOptions& options) {
  Json points = Json::list();
  for (const SweepPoint& point : result.points) {
    points.push(output::set_json(point.set)
                    .merge(output::risk_json(point.risk))
                    .merge(point.means ? output::means_json(*point.means) : Json::object({})));
  }
  return output::envelope("sweep")
      .add({{"points", points}})
      .merge(output::run_json(result.run))
      .merge(output::effort_json(options))
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const Sweep& result) {
  output::Csv csv;
  for (const Setting& setting : keys_of(result)) csv.text(setting.key);
  output::risk_headings(csv);
  const bool has_means =
      std::ranges::any_of(result.points, [](const SweepPoint& point) { return point.means.has_value(); });
  const auto fields = std::span(output::kMeanFields).first(has_means ? output::kMeanFields.size() : 0);
  for (const output::MeanField& field : fields) csv.estimate_headings(field.key);
  csv.end_row();
  for (const SweepPoint& point : result.points) {
    output::set_cells(csv, point.set);
    output::risk_cells(csv, point.risk);
    for (const output::MeanField& field : fields)
      csv.estimate(point.means.value_or(MeanPowers{}).*field.member);
    csv.end_row();
  }
  return csv.content();
}

}  // namespace windtail
