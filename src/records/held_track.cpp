// Only the parsing is spared. Codes for missing values, units, clocks and checks are those of any file.
#include "records/held_track.hpp"

#include <fmt/format.h>

#include "core/calendar.hpp"

namespace windtail::records {

std::unique_ptr<Table> headings_of(const std::string& name, const HeldColumns& columns,
                                   const ReadOptions& options) {
  const bool may_hold_its_times = columns.time_s.empty() && columns.values.size() > 1;
  if (may_hold_its_times || !options.where.empty() || options.time_column || options.sheet || options.member)
    return nullptr;
  const std::int64_t day_s = start_of_day(2001, 1, 1).value();
  HeldColumns token{.headings = columns.headings, .time_s = {day_s, day_s + kHourS}};
  token.values.assign(columns.values.size(), {1.5, 2.5});
  auto table = std::make_unique<Table>(open_held(name, std::make_shared<const Held>(std::move(token))),
                                       DecimalMark::kPoint);
  // Some headings make the reader turn a table, such as one with a column for each hour of the day.
  return table->columns().size() == columns.values.size() + 1 ? std::move(table) : nullptr;
}

Track held_track(Table& headings, const HeldColumns& columns, const Choice& choice, Quantity quantity,
                 const ReadOptions& options) {
  const std::string& name = headings.file();
  const bool timed = !columns.time_s.empty();
  if (!timed && !options.step_minutes)
    throw InputError({name}, "", "has no times; index it by them, or give its spacing with --step-minutes");
  const auto values_of = [&](std::size_t column) { return std::span(columns.values.at(column - 1)); };
  const std::size_t rows = columns.values.front().size();

  Track track{.records = {.time_s = columns.time_s,
                          .values = std::vector<double>(rows),
                          .height_m = choice.height_m ? choice.height_m : columns.height_m,
                          .file = name,
                          .column = choice.name},
              .timing = {.file = name,
                         .form = timed ? DateForm::kDated : DateForm::kNone,
                         .is_in_seconds = timed,
                         .least_offset_s = columns.utc_offset_s,
                         .most_offset_s = columns.utc_offset_s.value_or(0),
                         .free_clock = true}};
  Series& records = track.records;
  records.time_s.resize(rows);
  ValueReader reader(headings, choice, quantity);
  for (const std::size_t column : choice.columns) {
    for (std::size_t row = 0; const double value : values_of(column))
      records.values[row++] += reader.without_code(value);
  }
  std::size_t checked = 0;
  while (checked < rows && !reader.measure().impossible) reader.check(records.values[checked++]);
  if (choice.direction) {
    for (const double degrees : values_of(*choice.direction))
      records.direction_deg.push_back(reader.as_direction(degrees));
  }

  track.measure = reader.measure();
  if (!track.measure.peak_w) track.measure.peak_w = columns.peak_w;
  if (std::optional<InputError>& fault = track.measure.impossible)
    fault = InputError({name}, fmt::format("row {} of {}", checked - 1, choice.name), fault->cause());
  return track;
}

}  // namespace windtail::records
