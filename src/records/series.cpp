// Reads a series: the table gives rows, the clock their times, and the timeline puts them in order.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "records/clock.hpp"
#include "records/reading.hpp"
#include "records/timeline.hpp"
#include "records/values.hpp"

namespace windtail {
namespace records {
namespace {

void check(const ReadOptions& options, std::optional<Quantity> quantity) {
  if (options.height_m) require_between("height-m", *options.height_m, 0.1, 1000);
  if (options.peak_w) require_positive("peak-kw", *options.peak_w / 1000, 1e10);
  if (options.height_m && quantity != Quantity::kWind) refuse("height-m", "is for wind only");
  if (options.peak_w && quantity != Quantity::kSolar) refuse("peak-kw", "is for solar only");
}

void read_rows(Table& table, Clock& clock, const Choice& choice, ValueReader& values, Series& series) {
  const bool timed = !clock.columns().empty();
  while (table.next()) {
    if (!timed && !choice.columns.empty()) {  // then only the value can tell a record from a footer
      const std::string_view cell = table.cell(choice.columns.front());
      if (marks_of(cell) == Marks::kNotNumber && !is_missing_mark(cell)) {
        table.set_aside(choice.columns.front(), "a number");
        continue;
      }
    }
    const std::optional<std::int64_t> time = clock.read(table);
    if (!time) continue;
    table.accept();
    series.time_s.push_back(*time);
    series.values.push_back(values.read());
    if (choice.direction) series.direction_deg.push_back(values.direction_deg());
  }
}

bool stamps_end(const Table& table, const Clock& clock, std::optional<Quantity> quantity,
                const ReadOptions& options) {
  if (options.stamps) return options.stamps == Stamps::kEnd;
  const Ends rule = table.layout().format->stamps_end;
  return clock.names_ends() || rule == Ends::kAlways ||
         (rule == Ends::kForSolar && quantity == Quantity::kSolar);
}

SeriesInfo describe(const Series& series, const Table& table, const Choice& choice, Quantity quantity) {
  SeriesInfo info = summarize(series.values);
  info.quantity = quantity;
  info.column = choice.name;
  info.file_unit = choice.unit->name;
  info.unit = quantity == Quantity::kWind                        ? "m/s"
              : choice.unit->dimension == Dimension::kIrradiance ? "W/m²"
                                                                 : "W";
  info.height_m = choice.height_m;
  if (choice.direction) info.direction_column = table.columns()[*choice.direction].name;
  return info;
}

void append(Series& whole, const Series& part) {
  if (part.step_s != whole.step_s) {
    throw InputError({part.file}, "",
                     fmt::format("has records every {} s, but {} has them every {} s", part.step_s,
                                 whole.file, whole.step_s));
  }
  if (part.height_m != whole.height_m)
    throw InputError({part.file}, "", "has its wind at another height than " + whole.file);
  if (!whole.direction_deg.empty() || !part.direction_deg.empty()) {
    whole.direction_deg.resize(whole.values.size(), NAN);
    whole.direction_deg.insert(whole.direction_deg.end(), part.direction_deg.begin(),
                               part.direction_deg.end());
    whole.direction_deg.resize(whole.values.size() + part.values.size(), NAN);
  }
  const std::int64_t ahead_s =
      whole.utc_offset_s && part.utc_offset_s ? *part.utc_offset_s - *whole.utc_offset_s : 0;
  for (const std::int64_t time : part.time_s) whole.time_s.push_back(time - ahead_s);
  whole.values.insert(whole.values.end(), part.values.begin(), part.values.end());
  whole.peak = std::max(whole.peak, part.peak);
  whole.file += ", " + part.file;
  for (const std::string& note : part.notes) whole.notes.push_back(part.file + ": " + note);
}

}  // namespace

SeriesInfo summarize(const std::vector<double>& values) {
  const auto [least, most] = std::ranges::minmax(values);
  return {.present = values.size(), .mean = mean_of_present(values), .min = least, .max = most};
}

Reading read_records(Table& table, std::optional<Quantity> quantity, const ReadOptions& options) {
  check(options, quantity);
  Clock clock(table, options);
  const Choice choice = quantity ? choose(table, *quantity, options, clock.columns()) : Choice{};
  clock.require_times(table);
  ValueReader values(table, choice, quantity.value_or(Quantity::kDemand));
  Reading reading{.series = {.file = table.file(), .column = choice.name, .notes = choice.notes}};
  auto& [series, inspection] = reading;

  read_rows(table, clock, choice, values, series);
  clock.settle(series.time_s, table, series.notes);
  straighten(series, {stamps_end(table, clock, quantity, options),
                      !clock.has_offsets() && table.layout().format->columns.empty()});
  sort_and_merge(series);
  if (clock.has_offsets()) series.utc_offset_s = clock.offset_s();
  if (quantity) values.convert(series);
  keep_chosen_days(series, options);
  const std::size_t missing = drop_missing(series);
  if (series.values.empty())
    throw InputError({series.file}, series.column, "has no values: every one is missing");
  if (missing > 0)
    series.notes.push_back(fmt::format("left out {} of the records for lack of a value", missing));

  table.describe(inspection);
  series.notes.insert(series.notes.end(), inspection.notes.begin(), inspection.notes.end());
  inspection.notes = series.notes;
  TimeInfo& time = inspection.time.emplace(describe_times(series));
  for (const std::size_t column : clock.columns())
    time.columns += (time.columns.empty() ? "" : ", ") + table.columns()[column].name;
  if (quantity) inspection.series.emplace(describe(series, table, choice, *quantity)).missing = missing;
  return reading;
}

}  // namespace records

Series read_series(const std::vector<std::filesystem::path>& files, Quantity quantity,
                   const ReadOptions& options) {
  if (files.empty()) throw InputError("no file of records was given");
  if (quantity == Quantity::kTurbine) throw InputError("a power curve is no series; read_curve() reads it");
  const auto read = [&](const std::filesystem::path& file, const ReadOptions& each) {
    records::Table table(file, each.decimal);
    return records::read_records(table, quantity, each).series;
  };
  if (files.size() == 1) return read(files.front(), options);

  // The days are chosen from all files together, as one may have none of them.
  ReadOptions all_days = options;
  all_days.days = {};
  Series whole = read(files.front(), all_days);
  for (const std::filesystem::path& file : std::span(files).subspan(1))
    records::append(whole, read(file, all_days));
  records::sort_and_merge(whole);
  records::keep_chosen_days(whole, {.days = options.days});
  return whole;
}

}  // namespace windtail
