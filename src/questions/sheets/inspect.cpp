// The sheet of `inspect` for a file of records.
#include "sheet/sheet.hpp"
#include "windtail/records.hpp"

namespace windtail {

using namespace sheet;

namespace {

std::string format_text(const Inspection& result) {
  if (result.packing.starts_with("workbook")) return result.file_format + "; " + result.packing;
  return fmt::format("{}; {}, {}-separated{}", result.file_format, result.encoding, result.separator,
                     result.packing.empty() ? "" : ", in " + result.packing);
}

/// People get the names on as many lines as they need.
Group column_figures(const std::vector<ColumnInfo>& columns) {
  constexpr std::size_t kLineWidth = 84;
  List rows;
  std::vector<std::string> lines(1);
  for (const ColumnInfo& column : columns) {
    rows.emplace_back(Group{{"name", column.name}, {"unit", if_any(column.unit)}});
    const bool stated = column.unit.empty() || column.name.find_first_of("([") != std::string::npos;
    const std::string item =
        column.name + (stated ? "" : " (" + column.unit + ")") + (&column == &columns.back() ? "" : ", ");
    if (!lines.back().empty() && lines.back().size() + item.size() > kLineWidth) lines.emplace_back();
    lines.back() += item;
  }
  Group figures{{"columns", rows, "columns", lines.front()}};
  for (std::size_t i = 1; i < lines.size(); ++i) figures.push_back(line("", lines[i]));
  return figures;
}

Group time_figures(const TimeInfo& time) {
  const double minutes = 60 * time.step_h;
  return {{"columns", time.columns, time.columns.empty() ? std::nullopt : std::optional("time in")},
          {"first", time.first, "span", time.first + " to " + time.last},
          {"last", time.last},
          {"step_h", time.step_h, "step",
           minutes < 60 ? fmt::format("{:g} min", minutes) : fmt::format("{:g} h", time.step_h)},
          {"gaps", time.gaps, "gaps",
           time.gaps == 0 ? "none" : fmt::format("{}, of {:g} h in all", time.gaps, time.gap_hours)},
          {"gap_hours", time.gap_hours}};
}

Group series_figures(const SeriesInfo& series, const std::optional<TimeInfo>& time) {
  const std::string quantity(quantity_name(series.quantity));
  std::string source = series.column + ", in " + series.file_unit;
  if (series.height_m) source += fmt::format(", at {:g} m", *series.height_m);
  if (!series.direction_column.empty()) source += ", with directions from " + series.direction_column;
  return {{"quantity", quantity},
          {"column", series.column, quantity, source},
          {"file_unit", series.file_unit},
          {"unit", series.unit},
          {"present", series.present, "values",
           fmt::format("{} present; mean {:.6g} {}, from {:.6g} to {:.6g}", count_text(series.present),
                       series.mean, series.unit, series.min, series.max + 0.0)},
          {"missing", series.missing},
          {"mean", series.mean},
          {"min", series.min},
          {"max", series.max},
          {"step_h", time ? Value(time->step_h) : Value()},
          {"height_m", series.height_m},
          {"direction_column", if_any(series.direction_column)}};
}

Pictures read_pictures(const Inspection& result, const std::function<Series()>& read) {
  Curve curve;
  const Series series = read && result.series && result.time ? read() : Series{};
  if (series.values.empty()) {
    for (const auto& [speed, power_w] : result.points) curve.add(speed, power_w);
    return curve.points.empty()
               ? Pictures{}
               : Pictures{Plot{"The power curve", {"Wind speed, m/s"}, {"Power, W"}, {curve}}};
  }
  for (std::size_t i = 0; i < series.values.size(); ++i)
    curve.add(static_cast<double>(series.time_s[i]), series.values[i]);
  Plot plot{"What is read from " + series.column,
            dates(curve.points.front().x, curve.points.back().x),
            {Term{std::string(quantity_name(result.series->quantity)), result.series->unit}.axis()}};
  plot.curves.push_back(std::move(curve));
  Pictures pictures;
  pictures.emplace_back(std::move(plot));  // records may be long, and a list in braces would copy them
  return pictures;
}

}  // namespace

namespace {

Story read_story(const Inspection& result) {
  Story story{{},
              {"The reader cannot know what the file does not say. Check that the mean, the span and the "
               "time of day of the peaks are what you expect."}};
  for (const auto& [subject, taken_as, reason] : result.findings)
    story.assumptions.push_back(fmt::format("{}: {} ({}).", Term{subject}.axis(), taken_as, reason));
  return story;
}

}  // namespace

Sheet to_sheet(const Inspection& result, const std::function<Series()>& read) {
  Group figures{{"file", result.file},
                {"file_format", result.file_format, "format", format_text(result)},
                {"packing", if_any(result.packing)},
                {"encoding", result.encoding},
                {"separator", result.separator},
                {"rows", result.rows, "rows"}};
  figures += column_figures(result.columns);
  if (result.time) figures.push_back({"time", time_figures(*result.time)});
  if (!result.points.empty())
    figures.push_back(
        {"points", result.points, "speeds",
         fmt::format("{:.4g} to {:.4g} m/s", result.points.front()[0], result.points.back()[0])});
  figures.push_back(
      result.series ? Figure{"series", series_figures(*result.series, result.time)}
                    : line("values", "none read; choose them with --as, and if need be --column and --unit"));
  for (const std::string& note : result.notes) figures.push_back(line("note", note));
  List findings;
  for (const auto& [subject, taken_as, reason] : result.findings)
    findings.emplace_back(
        Group{{"subject", subject, ""}, {"taken_as", taken_as, "taken as"}, {"reason", reason, "why"}});
  figures += {{"notes", result.notes}, {"warnings", result.warnings}, table("findings", findings)};
  return sheet_of({.command = "inspect",
                   .question = "How is this file read?",
                   .answer = fmt::format("{} is read as {}, with {} rows.", result.file, result.file_format,
                                         count_text(result.rows)),
                   .figures = figures,
                   .pictures = [&result, read] { return read_pictures(result, read); },
                   .warnings = result.warnings,
                   .story = telling(read_story(result))});
}

}  // namespace windtail
