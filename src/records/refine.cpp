// Tracks that keep time and count alike are joined first, so that summer time and a register are followed
// from one file into the next. Any others are joined once each is a finished series.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "records/clock/order.hpp"
#include "records/clock/standard_time.hpp"
#include "records/quantity/convert.hpp"
#include "records/quantity/regrid.hpp"
#include "records/spelling/headings.hpp"
#include "records/tracks.hpp"

namespace windtail::records {
namespace {

void settle_order(std::vector<Track>& tracks, const ReadOptions& options, Log& log) {
  std::optional<DateOrder> shown;
  for (const Track& track : tracks) shown = shown ? shown : track.timing.order.shown();
  for (Track& track : tracks) {
    settle_dates(track.records.time_s, track.timing, options, shown, log);
    put_oldest_first(track.records);
    const bool ends = declared_ends(track.timing, options) || track.timing.has_24_00;
    if (join_typical_year(track.records, ends, log)) track.timing.form = DateForm::kYearless;
  }
  std::ranges::stable_sort(tracks, {}, [](const Track& track) { return track.records.time_s.front(); });
}

bool are_alike(const Track& a, const Track& b) {
  const auto habits = [](const Track& track) {
    const Timing& timing = track.timing;
    return std::tuple(track.measure.unit, track.measure.period_s, track.measure.peak_w, timing.form,
                      timing.least_offset_s.has_value(),
                      timing.stated_zone ? std::optional(timing.stated_zone->zone) : std::nullopt,
                      timing.ends_by_format, names_an_end(timing.time_heading), timing.counts_from_one());
  };
  return habits(a) == habits(b);
}

void absorb(Track& whole, Track part) {
  append(whole.records, part.records);
  Timing& timing = whole.timing;
  if (timing.least_offset_s)
    timing.least_offset_s = std::min(timing.least_offset_s, part.timing.least_offset_s);
  timing.most_offset_s = std::max(timing.most_offset_s, part.timing.most_offset_s);
  timing.has_24_00 = timing.has_24_00 || part.timing.has_24_00;
  timing.has_25_00 = timing.has_25_00 || part.timing.has_25_00;
  if (!whole.measure.impossible) whole.measure.impossible = std::move(part.measure.impossible);
  if (whole.choices.empty()) whole.choices = std::move(part.choices);
}

std::vector<Track> join_alike(std::vector<Track> tracks) {
  std::vector<Track> joined;
  for (Track& track : tracks) {
    if (!joined.empty() && track.records.height_m != joined.front().records.height_m)
      throw InputError({track.records.file}, "",
                       "has its wind at another height than " + joined.front().records.file);
    const auto alike =
        std::ranges::find_if(joined, [&](const Track& other) { return are_alike(other, track); });
    alike == joined.end() ? joined.push_back(std::move(track)) : absorb(*alike, std::move(track));
  }
  for (Track& track : joined) {
    if (joined.size() < tracks.size()) put_oldest_first(track.records);  // files may overlap
  }
  return joined;
}

void find_row_step(Track& track, const ReadOptions& options) {
  Series& records = track.records;
  records.step_s = find_step(records.time_s);
  if (records.step_s == 0) {
    throw InputError({records.file}, track.label,
                     "has too few records: it takes two different times to tell their step" +
                         (track.choices.empty() ? "" : "; one series is chosen with " + track.choices));
  }
  if (options.step_minutes && std::llround(*options.step_minutes * 60) != records.step_s)
    refuse("step-minutes", fmt::format("is for files without times, and {} has them, {} apart", records.file,
                                       length_text(records.step_s)));
  if (records.step_s >= kDayS && track.timing.has_ranges)
    track.measure.period_s.reset();  // times of day cannot tell it
}

Refined refine_one(Track track, std::optional<Quantity> quantity, const ReadOptions& options, Log& log) {
  Series& records = track.records;
  const Timing& timing = track.timing;
  find_row_step(track, options);
  if (const int offset_s = timing.least_offset_s.value_or(0); offset_s != 0) {
    for (std::int64_t& time : records.time_s) time += offset_s;
  }
  const Stamps stamps = settle_stamps(records, timing, quantity, options, log);
  blank_lone_nines(records.values);
  put_on_standard_time(records, timing, quantity, options, log);
  sort_and_merge(records, track.choices, log);

  Refined refined;
  const std::int64_t lag_s = stamps == Stamps::kEnd && records.step_s < kDayS ? records.step_s : 0;
  keep_if(records, [&](std::size_t i) {
    if (std::isnan(records.values[i])) refined.blanks_s.push_back(records.time_s[i] - lag_s);
    return !std::isnan(records.values[i]);
  });
  if (records.values.empty())
    throw InputError({records.file}, track.label.empty() ? records.column : track.label,
                     "has no values: every one is missing");
  if (!quantity) {
    for (std::int64_t& time : records.time_s) time -= lag_s;
    refined.series = std::move(records);
    return refined;
  }
  const ConversionRules rules{
      {*quantity, stamps, has_word(timing.time_heading, " changed updated ")},
      options.meter,
      stamps == Stamps::kStart && (timing.has_ranges || timing.counts_from_one()),
      !timing.least_offset_s && !(timing.stated_zone && timing.stated_zone->is_certain)};
  refined.series = convert(std::move(records), track.measure, rules, log);
  if (quantity == Quantity::kSolar && refined.series.is_power)
    refined.series.peak = track.measure.peak_w.value_or(0);
  return refined;
}

/// Onto the clock of the first, and the longer of the two steps, which invents no detail.
void join_finished(Refined& whole, Refined part, Log& log) {
  Series& series = whole.series;
  if (series.is_power != part.series.is_power)
    throw InputError({part.series.file}, "", "holds another kind of quantity than " + series.file);
  if (series.utc_offset_s && part.series.utc_offset_s) {
    for (std::int64_t& time : part.series.time_s) time += *series.utc_offset_s - *part.series.utc_offset_s;
  }
  if (const auto [shorter_s, longer_s] = std::minmax({series.step_s, part.series.step_s});
      shorter_s != longer_s) {
    log.note(fmt::format("records of {} are averaged over steps of {}, as others have",
                         length_text(shorter_s), length_text(longer_s)));
    Series& finer = series.step_s == shorter_s ? series : part.series;
    finer = on_step(finer, longer_s);
  }
  series.peak = std::max(series.peak, part.series.peak);
  append(series, part.series);
  sort_and_merge(series, "", log);
  whole.blanks_s.insert(whole.blanks_s.end(), part.blanks_s.begin(), part.blanks_s.end());
}

}  // namespace

Refined refine(std::vector<Track> tracks, std::optional<Quantity> quantity, const ReadOptions& options,
               Log& log) {
  settle_order(tracks, options, log);
  tracks = join_alike(std::move(tracks));
  Refined whole = refine_one(std::move(tracks.front()), quantity, options, log);
  for (Track& track : std::span(tracks).subspan(1))
    join_finished(whole, refine_one(std::move(track), quantity, options, log), log);
  return whole;
}

}  // namespace windtail::records
