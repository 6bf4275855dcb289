// The steps and seconds that a job has spent, whether it must stop, and whom it tells of its progress.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include "core/checkpoint.hpp"
#include "windtail/run.hpp"

namespace windtail {

/// The budget of steps where the options give none: some minutes of a site on a CPU.
inline constexpr std::uint64_t kUsualSteps = 50'000'000'000;

inline std::uint64_t most_steps(const RunOptions& options, std::uint64_t usual = kUsualSteps) {
  return options.max_steps.value_or(usual);
}

class Budget {
 public:
  /// Checks the options, and starts the clock.
  explicit Budget(const RunOptions& options);

  /// For work on another thread, which may or may not be needed. It has the same clock and interrupt, but has
  /// spent nothing, keeps nothing and shows nothing.
  [[nodiscard]] Budget aside() const;

  /// The same job and clock, once it is known how many steps it may take.
  [[nodiscard]] Budget with_steps(std::uint64_t max_steps) const;

  void spend(std::uint64_t path_steps) { spent_ += path_steps; }
  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  [[nodiscard]] std::uint64_t steps_left() const;
  /// Since the start, and with the seconds of the work that was found in the checkpoint.
  [[nodiscard]] double seconds() const;
  [[nodiscard]] double seconds_worked() const { return seconds() + credit_; }
  void credit(double seconds) { credit_ += seconds; }

  /// The user or the clock ends the job. Unlike the count of steps, this may cut work at any point.
  [[nodiscard]] bool cut_short() const;
  [[nodiscard]] bool exhausted() const { return cut_short() || steps_left() == 0; }

  /// `steps_to_go` is what the current plan still needs, or 0 if that is not known.
  void show(const std::string& activity, std::optional<Estimate> estimate = {}, double steps_to_go = 0) const;

  /// The report of a job that `finished`, or that stopped because this budget was exhausted.
  [[nodiscard]] RunReport report(bool finished) const;

  /// Each is null if the job has none.
  [[nodiscard]] Checkpoint* checkpoint() const { return options_.checkpoint.get(); }
  [[nodiscard]] Cluster* cluster() const { return options_.cluster.get(); }
  /// This process was told to stop.
  [[nodiscard]] bool signalled() const;

  /// The checkpoint's tally of this name, or null.
  [[nodiscard]] const Numbers* recall(const std::string& name) const;

  /// Runs `work`, unless the checkpoint has its result. A result that was not cut short, and is not empty,
  /// takes the place of the tallies that were kept on the way to it.
  Numbers once(const std::string& name, const std::function<Numbers()>& work);

 private:
  [[nodiscard]] bool interrupted() const;
  [[nodiscard]] bool out_of_time() const;

  RunOptions options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::uint64_t spent_ = 0;
  double credit_ = 0;
};

/// Adds the report of one part of a job to that of the whole, and keeps the worse status.
void absorb(RunReport& whole, const RunReport& part);

}  // namespace windtail
