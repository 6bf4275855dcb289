// What can run here?
#pragma once

#include <optional>
#include <string>
#include <vector>
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// Whether a kernel gave the bits of the portable CPU code. Those of `passage` need only agree to rounding.
struct KernelCheck {
  std::string name;
  bool same_bits = false;
};

/// What limits a job on a GPU.
struct GpuLimits {
  /// Counted for sm_75, and so an estimate for any other architecture.
  double instructions_per_step = 0;
  /// If every scheduler issued one of them in every cycle at the peak clock.
  double ceiling_steps_per_second = 0;
  /// Of the job's main kernel, by the runtime's account: for each thread, and the share of the threads that a
  /// multiprocessor could hold. Absent for `passage`.
  std::optional<int> registers;
  std::optional<double> occupancy;
};

/// How fast a job samples, without its pilot or table.
struct JobSpeed {
  std::string job;  ///< "cmc", "fns", "guided", "grid" or "passage".
  double steps_per_second = 0;
  std::optional<GpuLimits> limits;
};

struct DeviceCheck {
  /// Whether all its kernels did.
  bool same_bits = false;
  /// That of "cmc".
  double path_steps_per_second = 0;
  std::vector<KernelCheck> kernels;
  /// Every job on the GPUs and on the CPU's widest vectors, and "cmc" alone on the rest.
  std::vector<JobSpeed> speeds;
};

struct GpuFacts {
  std::string architecture;  ///< Such as "sm_86".
  int multiprocessors = 0;
  int threads_per_multiprocessor = 0;
  double memory_gb = 0;
  /// The peaks.
  double clock_mhz = 0;
  double memory_clock_mhz = 0;
  /// Such as "550.54.14", or empty if the system does not tell.
  std::string driver;
  /// The latest version of CUDA that the driver supports, and that of this build.
  std::string driver_cuda;
  std::string build_cuda;
};

struct DeviceInfo {
  std::string name;  ///< As RunOptions::device takes it.
  std::string description;
  std::optional<DeviceCheck> check;
  /// Comes with a GPU's check.
  std::optional<GpuFacts> gpu;
};

struct DeviceList {
  /// Fastest first. "auto" takes every GPU, or else the first of the others.
  std::vector<DeviceInfo> devices;
  /// Why there is no GPU among them, if there is none.
  std::string no_gpu_reason;
  /// Why some GPU is not among them, though others are, or why a part of the check could not run.
  std::vector<std::string> warnings;
};

DeviceList list_devices();

/// The same list, with a benchmark of each device that takes it some seconds.
DeviceList check_devices();

Sheet to_sheet(const DeviceList& list);

}  // namespace windtail
#pragma GCC visibility pop
