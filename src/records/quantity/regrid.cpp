// A long record is spread evenly over its steps, and short ones are averaged.
#include "records/quantity/regrid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "core/calendar.hpp"
#include "records/table/table.hpp"

namespace windtail::records {
namespace {

constexpr std::array<std::int64_t, 22> kRoundSteps{1,    2,    5,     10,    15,    20,   30,   60,
                                                   120,  180,  300,   360,   600,   900,  1200, 1800,
                                                   3600, 7200, 10800, 21600, 43200, 86400};

/// The first that is not clearly shorter, or the last.
const std::int64_t* round_step_for(std::int64_t length_s) {
  return std::lower_bound(kRoundSteps.begin(), kRoundSteps.end() - 1, length_s - length_s / 11);
}

}  // namespace

std::optional<std::int64_t> round_step_near(std::int64_t length_s) {
  const std::int64_t step_s = *round_step_for(length_s);
  return is_about_a_step(length_s, step_s) ? std::optional(step_s) : std::nullopt;
}

void StepChooser::add(std::int64_t length_s) {
  covered_s_.resize(kRoundSteps.size());
  covered_s_[static_cast<std::size_t>(round_step_for(length_s) - kRoundSteps.begin())] += length_s;
}

std::int64_t StepChooser::step_s() const {
  const std::int64_t all_s = std::reduce(covered_s_.begin(), covered_s_.end());
  std::int64_t shorter_s = 0;
  for (std::size_t i = 0; i < covered_s_.size(); ++i) {
    shorter_s += covered_s_[i];
    if (20 * shorter_s >= all_s) return kRoundSteps.at(i);
  }
  return 0;
}

Regridder::Regridder(const Series& like, std::int64_t step_s, std::int64_t phase_s)
    : series_{.step_s = step_s,
              .utc_offset_s = like.utc_offset_s,
              .is_power = like.is_power,
              .height_m = like.height_m,
              .peak = like.peak,
              .file = like.file,
              .column = like.column,
              .offset_is_inferred = like.offset_is_inferred,
              .summers = like.summers},
      directed_(!like.direction_deg.empty()),
      phase_s_(phase_s) {}

void Regridder::add(TimeSpan span, double value, double direction_deg) {
  const std::int64_t step_s = series_.step_s;
  for (std::int64_t now_s = span.first_s; now_s < span.end_s;) {
    if (covered_s_ == 0 || now_s >= step_start_s_ + step_s) {
      close_step();
      step_start_s_ = now_s - ((now_s - phase_s_) % step_s + step_s) % step_s;
      direction_deg_ = direction_deg;
    }
    const std::int64_t part_s = std::min(span.end_s, step_start_s_ + step_s) - now_s;
    covered_s_ += part_s;
    // A running mean, which is exact where one record fills the step.
    mean_ += (value - mean_) * (static_cast<double>(part_s) / static_cast<double>(covered_s_));
    now_s += part_s;
  }
}

void Regridder::close_step() {
  if (2 * covered_s_ >= series_.step_s) {
    if (series_.values.size() == kMostRecords)
      throw InputError({series_.file}, series_.column,
                       fmt::format("makes more than the limit of {} steps", kMostRecords));
    series_.time_s.push_back(step_start_s_);
    series_.values.push_back(mean_);
    if (directed_) series_.direction_deg.push_back(direction_deg_);
  }
  covered_s_ = 0;
  mean_ = 0;
}

Series Regridder::finish() {
  close_step();
  return std::move(series_);
}

Series on_step(const Series& series, std::int64_t step_s) {
  Regridder grid(series, step_s);
  const std::vector<std::int64_t>& times = series.time_s;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const std::int64_t end_s =
        std::min(times[i] + series.step_s, i + 1 < times.size() ? times[i + 1] : INT64_MAX);
    grid.add({times[i], end_s}, series.values[i],
             series.direction_deg.empty() ? NAN : series.direction_deg[i]);
  }
  return grid.finish();
}

}  // namespace windtail::records
