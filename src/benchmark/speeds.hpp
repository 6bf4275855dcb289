// Times one job of each kind on a device.
#pragma once

#include <optional>
#include <string>

#include "windtail/devices.hpp"

namespace windtail::benchmark {

enum class Job { kCmc, kFns, kGuided, kGrid, kPassage };

/// With a GPU's facts, it has the limits too.
JobSpeed speed_of(Job job, const std::string& device, const std::optional<GpuFacts>& gpu);

}  // namespace windtail::benchmark
