// Chooses each table's columns, and finishes the series: its days, its peak and its checks.
#include "records/series.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "records/checks/checks.hpp"
#include "records/clock/order.hpp"
#include "records/held_track.hpp"
#include "records/quantity/convert.hpp"
#include "records/quantity/regrid.hpp"
#include "records/table/open.hpp"

namespace windtail {
namespace records {
namespace {

/// Where both run, a step needs a value from each. Before and after that, the one that runs is the whole.
Series sum_of(const Series& a, const Series& b) {
  if (a.step_s != b.step_s) return a.step_s < b.step_s ? sum_of(on_step(a, b.step_s), b) : sum_of(b, a);
  std::map<std::int64_t, std::pair<double, int>> sums;  // with the number of parts in each
  for (const Series* part : {&a, &b}) {
    for (std::size_t i = 0; i < part->values.size(); ++i) {
      sums[part->time_s[i]].first += part->values[i];
      ++sums[part->time_s[i]].second;
    }
  }
  const auto runs_at = [](const Series& part, std::int64_t time_s) {
    return !part.time_s.empty() && time_s >= part.time_s.front() && time_s <= part.time_s.back();
  };
  Series whole = a;
  whole.time_s.clear();
  whole.values.clear();
  for (const auto& [time_s, sum] : sums) {
    if (sum.second == 1 && runs_at(a, time_s) && runs_at(b, time_s)) continue;
    whole.time_s.push_back(time_s);
    whole.values.push_back(sum.first);
  }
  return whole;
}

}  // namespace

SeriesInfo summarize(const std::vector<double>& values) {
  SeriesInfo info{.present = values.size(), .min = values.front(), .max = values.front()};
  for (const double value : values) {
    info.mean += value;
    info.min = std::min(info.min, value);
    info.max = std::max(info.max, value);
  }
  info.mean /= static_cast<double>(values.size());
  return info;
}

void report(const Log& log, Inspection& inspection) {
  inspection.findings = log.findings;
  inspection.notes = log.notes;
  inspection.warnings = log.warnings;
}

SeriesReader::SeriesReader(std::optional<Quantity> quantity, const ReadOptions& options, Log& log)
    : quantity_(quantity), options_(options), log_(log) {
  if (options.height_m) require_between("height-m", *options.height_m, 0.1, 1000);
  if (options.hub_height_m) require_between("hub-height-m", *options.hub_height_m, 0.1, 1000);
  if (options.peak_w) require_positive("peak-kw", *options.peak_w / 1000, 1e10);
  if (options.height_m && quantity != Quantity::kWind) refuse("height-m", "is for wind only");
  if (options.hub_height_m && quantity != Quantity::kWind) refuse("hub-height-m", "is for wind only");
  if (options.peak_w && quantity != Quantity::kSolar) refuse("peak-kw", "is for solar only");
  if (options.time_zone) Zone::require(*options.time_zone);
}

void SeriesReader::read(Table& table) {
  Clock clock(table, quantity_, options_);
  const std::vector<std::size_t> time_columns = clock.time_columns().columns();
  const Choice choice = quantity_ ? choose(table, *quantity_, options_, time_columns, log_) : Choice{};
  // Parts are added up only once they have been chosen: a meter's import and export make no whole.
  const char* parts_name = table.publisher().parts_column;
  std::optional<std::size_t> parts_column =
      parts_name != nullptr ? table.find_column(parts_name) : std::nullopt;
  if (std::ranges::count(table.conditions(), parts_column, &Condition::column) == 0) parts_column.reset();
  for (Track& track :
       read_tracks(table, clock, {choice}, quantity_.value_or(Quantity::kDemand), parts_column))
    parts_[track.label].push_back(std::move(track));

  table.describe(inspection_, log_);
  TimeInfo& time = inspection_.time.emplace();
  for (const std::size_t column : time_columns)
    time.columns += (time.columns.empty() ? "" : ", ") + table.columns()[column].name;
  if (!quantity_ || choice.unit == nullptr) return;
  inspection_.series = {.quantity = *quantity_,
                        .column = choice.name,
                        .file_unit = choice.unit->name,
                        .unit = quantity_ == Quantity::kWind                       ? "m/s"
                                : choice.unit->dimension == Dimension::kIrradiance ? "W/m²"
                                                                                   : "W",
                        .height_m = choice.height_m,
                        .direction_column = choice.direction ? table.columns()[*choice.direction].name : ""};
}

bool SeriesReader::read_held(const std::filesystem::path& name) {
  const std::shared_ptr<const Held> held = find_held(name);
  const auto* columns = std::get_if<HeldColumns>(held.get());
  const std::unique_ptr<Table> headings =
      columns != nullptr ? headings_of(name, *columns, options_) : nullptr;
  if (!headings) return false;
  constexpr std::array<std::size_t, 1> kTimeColumn{0};
  const Choice choice = choose(*headings, quantity_.value(), options_, kTimeColumn, log_);
  if (choice.period_column || std::ranges::count(choice.columns, kTimeColumn[0]) > 0) return false;
  parts_[""].push_back(held_track(*headings, *columns, choice, *quantity_, options_));
  return true;
}

Refined SeriesReader::sum_of_parts() {
  std::optional<Refined> whole;
  std::vector<std::string> labels;
  for (auto& [label, tracks] : parts_) {
    Refined part = refine(std::move(tracks), quantity_, options_, log_);
    if (whole) part.series = sum_of(whole->series, part.series);
    if (whole) part.blanks_s.insert(part.blanks_s.end(), whole->blanks_s.begin(), whole->blanks_s.end());
    whole = std::move(part);
    labels.push_back(label);
  }
  if (labels.size() > 1) log_.note(fmt::format("added up {}; --where chooses one", listed(labels)));
  if (whole.value().series.values.empty())
    throw InputError({whole->series.file}, "", "has no time at which all its parts have a value");
  return std::move(*whole);
}

void SeriesReader::settle_peak(Series& series) {
  if (quantity_ != Quantity::kSolar || !series.is_power || series.peak > 0) return;
  series.peak = std::max(0.0, std::ranges::max(series.values));
  log_.note(fmt::format(
      "the panels' peak power is taken as the highest output, {:.4g} W; --peak-kw gives the true one",
      series.peak));
}

Series SeriesReader::finish() {
  auto [series, blanks_s] = sum_of_parts();
  settle_peak(series);
  // A blank row within a longer record, or in a night that was filled, lacks nothing.
  const std::int64_t shift_s = std::llround(std::clamp(options_.shift_h, -48.0, 48.0) * kHourS);
  const DayFilter days(options_.days, "");
  const auto is_missing = [&, &records = series](std::int64_t time_s) {
    const auto after = std::ranges::upper_bound(records.time_s, time_s);
    return days.keeps(time_s + shift_s) &&
           (after == records.time_s.begin() || *(after - 1) + records.step_s <= time_s);
  };
  missing_ = static_cast<std::size_t>(std::ranges::count_if(blanks_s, is_missing));
  keep_chosen_days(series, options_);
  if (missing_ > 0) log_.note(fmt::format("left out {} of the records for lack of a value", missing_));
  if (quantity_) check_series(series, *quantity_, log_);
  series.notes = log_.notes;
  series.warnings = log_.warnings;
  return std::move(series);
}

Inspection SeriesReader::describe(const Series& series) const {
  Inspection inspection = inspection_;
  report(log_, inspection);
  inspection.time = describe_times(series);
  inspection.time->columns = inspection_.time.value().columns;
  if (SeriesInfo* info = inspection.series ? &*inspection.series : nullptr) {
    const SeriesInfo figures = summarize(series.values);
    std::tie(info->present, info->mean, info->min, info->max) =
        std::tie(figures.present, figures.mean, figures.min, figures.max);
    info->missing = missing_;
  }
  return inspection;
}

}  // namespace records

Series read_series(const std::vector<std::filesystem::path>& files, Quantity quantity,
                   const ReadOptions& options) {
  if (files.empty()) throw InputError("no file of records was given");
  if (quantity == Quantity::kTurbine) throw InputError("a power curve is no series; read_curve() reads it");
  records::Log log;
  records::SeriesReader reader(quantity, options, log);
  for (const std::filesystem::path& file : files) {
    if (reader.read_held(file)) continue;
    records::for_each_table(file, quantity, options, log, [&](records::Table& table) { reader.read(table); });
  }
  return reader.finish();
}

}  // namespace windtail
