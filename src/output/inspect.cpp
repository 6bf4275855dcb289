// The output of `inspect`.
#include <fmt/format.h>

#include "output/json.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::Json;
using output::Row;

void add_columns(const std::vector<ColumnInfo>& columns, std::vector<Row>& rows) {
  constexpr std::size_t kLineWidth = 84;
  rows.push_back({"columns", ""});
  for (const ColumnInfo& column : columns) {
    const bool stated = column.unit.empty() || column.name.find_first_of("([") != std::string::npos;
    const std::string item =
        column.name + (stated ? "" : " (" + column.unit + ")") + (&column == &columns.back() ? "" : ", ");
    if (!rows.back()[1].empty() && rows.back()[1].size() + item.size() > kLineWidth) rows.push_back({"", ""});
    rows.back()[1] += item;
  }
}

void add_times(const TimeInfo& time, std::vector<Row>& rows) {
  const double minutes = 60 * time.step_h;
  if (!time.columns.empty()) rows.push_back({"time in", time.columns});
  rows.push_back({"span", time.first + " to " + time.last});
  rows.push_back(
      {"step", minutes < 60 ? fmt::format("{:g} min", minutes) : fmt::format("{:g} h", time.step_h)});
  rows.push_back(
      {"gaps", time.gaps == 0 ? "none" : fmt::format("{}, of {:g} h in all", time.gaps, time.gap_hours)});
}

void add_series(const SeriesInfo& series, std::vector<Row>& rows) {
  std::string source = series.column + ", in " + series.file_unit;
  if (series.height_m) source += fmt::format(", at {:g} m", *series.height_m);
  if (!series.direction_column.empty()) source += ", with directions from " + series.direction_column;
  rows.push_back({std::string(quantity_name(series.quantity)), source});
  rows.push_back({"values", fmt::format("{} present; mean {:.6g} {}, from {:.6g} to {:.6g}",
                                        output::count_text(series.present), series.mean, series.unit,
                                        series.min, series.max + 0.0)});
}

Json series_json(const Inspection& result, const SeriesInfo& series) {
  return Json::object(
      {{"quantity", std::string(quantity_name(series.quantity))},
       {"column", series.column},
       {"file_unit", series.file_unit},
       {"unit", series.unit},
       {"present", series.present},
       {"missing", series.missing},
       {"mean", series.mean},
       {"min", series.min},
       {"max", series.max},
       {"step_h", result.time ? Json(result.time->step_h) : Json()},
       {"height_m", series.height_m},
       {"direction_column", series.direction_column.empty() ? Json() : Json(series.direction_column)}});
}

}  // namespace

std::string to_text(const Inspection& result) {
  const std::string text = fmt::format("{}, {}-separated", result.encoding, result.separator);
  const bool workbook = result.packing.starts_with("workbook");
  std::vector<Row> rows{{"format", result.file_format + "; " +
                                       (workbook                 ? result.packing
                                        : result.packing.empty() ? text
                                                                 : text + ", in " + result.packing)},
                        {"rows", output::count_text(result.rows)}};
  add_columns(result.columns, rows);
  if (result.time) add_times(*result.time, rows);
  if (!result.points.empty())
    rows.push_back(
        {"speeds", fmt::format("{:.4g} to {:.4g} m/s", result.points.front()[0], result.points.back()[0])});
  if (result.series) add_series(*result.series, rows);
  if (!result.series)
    rows.push_back({"values", "none read; choose them with --as, and if need be --column and --unit"});
  for (const std::string& note : result.notes) rows.push_back({"note", note});
  std::vector<Row> findings{{"", "taken as", "why"}};
  for (const auto& [subject, taken_as, reason] : result.findings)
    findings.push_back({subject, taken_as, reason});
  return output::aligned(rows, "l") + (result.findings.empty() ? "" : "\n" + output::aligned(findings, "l"));
}

std::string to_json(const Inspection& result) {
  Json columns = Json::list();
  for (const ColumnInfo& column : result.columns) {
    columns.push(
        Json::object({{"name", column.name}, {"unit", column.unit.empty() ? Json() : Json(column.unit)}}));
  }
  Json findings = Json::list();
  for (const auto& [subject, taken_as, reason] : result.findings)
    findings.push(Json::object({{"subject", subject}, {"taken_as", taken_as}, {"reason", reason}}));
  Json json = output::envelope("inspect");
  json.add({{"file", result.file},
            {"file_format", result.file_format},
            {"packing", result.packing.empty() ? Json() : Json(result.packing)},
            {"encoding", result.encoding},
            {"separator", result.separator},
            {"rows", result.rows}});
  if (result.series) json.add({{"series", series_json(result, *result.series)}});
  if (const std::optional<TimeInfo>& time = result.time) {
    json.add({{"time", Json::object({{"columns", time->columns},
                                     {"first", time->first},
                                     {"last", time->last},
                                     {"step_h", time->step_h},
                                     {"gaps", time->gaps},
                                     {"gap_hours", time->gap_hours}})}});
  }
  return json
      .add({{"points", result.points.empty() ? Json() : Json(result.points)},
            {"notes", result.notes},
            {"warnings", result.warnings},
            {"findings", findings},
            {"columns", columns}})
      .dump();
}

}  // namespace windtail
