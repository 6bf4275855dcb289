// A copy of a guide's table in host memory.
#pragma once

#include <vector>

#include "lanes/guide.hpp"

namespace windtail {

struct GuideTable {
  /// It points into this table.
  [[nodiscard]] lanes::Guide guide() const {
    lanes::Guide guide = settings;
    guide.log_chance = log_chance.data();
    guide.shifts = shifts.data();
    return guide;
  }

  lanes::Guide settings;
  std::vector<float> log_chance;
  std::vector<std::int32_t> shifts;
};

}  // namespace windtail
