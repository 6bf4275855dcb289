// What every simulation takes and reports: seed, device, budgets, progress, and how it ended.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "windtail/estimate.hpp"

namespace windtail {

struct Progress {
  std::string activity;
  std::optional<Estimate> estimate;
  std::optional<double> seconds_left;
};

struct RunOptions {
  /// Within one version, a seed gives the same digits on every device and number of threads.
  std::uint64_t seed = 1;
  /// "auto", or a name that list_devices() returns.
  std::string device = "auto";
  /// 0 takes every core.
  int threads = 0;
  /// Budgets: the job stops, and reports what it has.
  std::optional<double> max_seconds;
  /// If absent, some minutes' worth: 5e10 for a site, and fewer for a grid, whose steps cost more.
  std::optional<std::uint64_t> max_steps;
  /// Called between batches, on the calling thread.
  std::function<void(const Progress&)> on_progress;
  /// Set it from any thread, or from a signal handler, to get the result so far.
  const std::atomic<bool>* interrupt = nullptr;
};

/// How a job ended, from best to worst.
enum class Status {
  kConverged,    ///< The target error, or the fixed effort, was reached.
  kTargetUnmet,  ///< No value in the range meets the target.
  kOutOfBudget,  ///< max_steps or max_seconds ran out first.
  kUntrusted,    ///< The error bar cannot be trusted; the warnings say why.
  kInterrupted,
};

struct RunReport {
  Status status = Status::kConverged;
  /// Steps of the paths and trials that were used, pilots included. The same on every device.
  std::uint64_t path_steps = 0;
  /// By the clock, without the device's start-up.
  double seconds = 0;
  std::uint64_t seed = 0;
  std::string device;
  std::vector<std::string> warnings;
};

}  // namespace windtail
