// A guide's table in host memory, on its way from the solver to a sampler.
#pragma once

#include <vector>

#include "lanes/guide.hpp"

namespace windtail {

struct GuideTable {
  /// A flat table without shifts.
  explicit GuideTable(const lanes::Guide& layout)
      : settings(layout),
        log_chance(static_cast<std::size_t>(layout.slice_size) *
                   static_cast<std::size_t>(layout.last_slice + 1)),
        shifts(log_chance.size()) {}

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
