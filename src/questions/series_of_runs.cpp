// Hands each run what is left of the job's time.
#include "questions/series_of_runs.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace windtail::questions {

std::string label_of(const std::vector<Setting>& set) {
  std::string label;
  for (const Setting& setting : set) label += (label.empty() ? "" : ", ") + setting.key + "=" + setting.value;
  return label;
}

std::uint64_t seed_of_round(std::uint64_t seed, std::uint64_t round) {
  return seed + (round + 1) * 0x9E3779B97F4A7C15;
}

RunOptions SeriesOfRuns::next(const std::string& label, double done) const {
  RunOptions options = within(options_, label);
  if (options.max_seconds) options.max_seconds = std::max(*options.max_seconds - clock_.seconds(), 1e-9);
  if (std::this_thread::get_id() != own_thread_) options.on_progress = nullptr;
  if (!options.on_progress) return options;
  options.on_progress = [this, label, done](Progress progress) {
    progress.activity = label + ", " + progress.activity;
    if (done > 0) progress.seconds_left = clock_.seconds() * (1 - done) / done;
    options_.on_progress(progress);
  };
  return options;
}

RunOptions SeriesOfRuns::next_point(std::size_t done, std::size_t points) const {
  return next(fmt::format("point {} of {}", done + 1, points),
              static_cast<double>(done) / static_cast<double>(points));
}

void SeriesOfRuns::record(RunReport run, const std::string& label, bool matters, std::size_t together) {
  constexpr std::size_t kMostWarnings = 12;
  run.seconds /= static_cast<double>(together);
  if (!matters) run.status = Status::kConverged;
  // The job as a whole says why it was cut short.
  if (run.status == Status::kConverged || cut_short() || total_.warnings.size() >= kMostWarnings)
    run.warnings.clear();
  for (std::string& warning : run.warnings) warning.insert(0, label + ": ");
  absorb(total_, run);
}

RunReport SeriesOfRuns::report(bool finished) const {
  RunReport report = total_;
  absorb(report, clock_.report(finished && !(cut_short() && total_.status != Status::kConverged)));
  report.seconds = std::max(clock_.seconds(), total_.seconds);  // more, if a checkpoint had some of the work
  return report;
}

}  // namespace windtail::questions
