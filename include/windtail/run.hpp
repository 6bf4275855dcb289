// What every simulation takes and reports: seed, device, budgets, progress, and how it ended.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "windtail/estimate.hpp"

namespace windtail {

/// Handles, whose members are not public.
class Checkpoint;
class Cluster;

}  // namespace windtail

#pragma GCC visibility push(default)
namespace windtail {

struct Progress {
  std::string activity;
  std::optional<Estimate> estimate;
  std::optional<double> seconds_left;
};

struct RunOptions {
  /// Within one version, a seed gives the same digits on every device and number of threads.
  std::uint64_t seed = 1;
  /// "auto" for the GPUs unless the job is too small to gain by them, a name that list_devices() returns,
  /// "cuda" for every GPU, or such as "cuda:0,1" for some.
  std::string device = "auto";
  /// 0 takes every core.
  int threads = 0;
  /// Budgets: the job stops, and reports what it has.
  std::optional<double> max_seconds;
  /// If absent, some minutes' worth: for a site 5e10 on a CPU and 5e12 on GPUs, and fewer for a grid, whose
  /// steps cost more.
  std::optional<std::uint64_t> max_steps;
  /// Called between batches, on the calling thread.
  std::function<void(const Progress&)> on_progress;
  /// Set it from any thread, or from a signal handler, to get the result so far.
  const std::atomic<bool>* interrupt = nullptr;
  /// Where the job keeps what it has finished; see windtail/checkpoint.hpp.
  std::shared_ptr<Checkpoint> checkpoint;
  /// The MPI ranks that share the job; see windtail/cluster.hpp.
  std::shared_ptr<Cluster> cluster;
};

/// How a job ended, from best to worst.
enum class Status {
  kConverged,    ///< The target error, or the fixed effort, was reached.
  kTargetUnmet,  ///< No value in the range meets the target.
  kOutOfBudget,  ///< max_steps or max_seconds ran out first.
  kUntrusted,    ///< The error bar or the records cannot be trusted; the warnings say why.
  kInterrupted,
};

struct RunReport {
  Status status = Status::kConverged;
  /// Steps of the paths and trials that were used, pilots included. The same on every device.
  std::uint64_t path_steps = 0;
  /// By the clock, without the device's start-up. Work from a checkpoint counts with the time that it took.
  double seconds = 0;
  std::uint64_t seed = 0;
  std::string device;
  int ranks = 1;
  std::vector<std::string> warnings;
  /// Why "auto" kept the job on the CPU without looking for a GPU, on a machine that has NVIDIA's driver.
  std::string device_note;
};

}  // namespace windtail
#pragma GCC visibility pop
