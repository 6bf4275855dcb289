// Many estimates that make one job: they share its clock, its progress line and its report.
#pragma once

#include <string>
#include <thread>

#include "core/budget.hpp"
#include "windtail/sweep.hpp"

namespace windtail::questions {

/// "battery.power_w=75, battery.capacity_wh=1000"
std::string label_of(const std::vector<Setting>& set);

/// Seeds of their own, so that no later estimate has seen the noise of an earlier one.
std::uint64_t seed_of_round(std::uint64_t seed, std::uint64_t round);

class SeriesOfRuns {
 public:
  explicit SeriesOfRuns(const RunOptions& options) : options_(options), clock_(options) {}

  /// The options of the next run, with the seconds that are left. The label names it in progress and in a
  /// checkpoint. `done` is the share of the job behind it, if known. Any thread may call it, but only the
  /// job's own shows progress.
  [[nodiscard]] RunOptions next(const std::string& label, double done = 0) const;
  [[nodiscard]] RunOptions next_point(std::size_t done, std::size_t points) const;

  /// Counts a run's steps, and if it `matters` its status and its warnings under the label. It was one of
  /// `together` runs that took their seconds side by side.
  void record(RunReport run, const std::string& label, bool matters = true, std::size_t together = 1);

  [[nodiscard]] bool cut_short() const { return clock_.cut_short(); }
  [[nodiscard]] RunReport report(bool finished) const;

 private:
  RunOptions options_;
  Budget clock_;
  RunReport total_;
  std::thread::id own_thread_ = std::this_thread::get_id();
};

}  // namespace windtail::questions
