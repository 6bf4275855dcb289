// All that an estimator may know of a scenario.
#pragma once

#include <functional>

#include "core/budget.hpp"
#include "sampler/sampler.hpp"

namespace windtail::estimate {

struct Problem {
  Sampler& sampler;
  /// Makes a guide's table with about this many entries.
  std::function<GuideTable(double entries, const Budget&)> solve_table;
  /// The model knows that no path can reach the event.
  bool impossible = false;
};

}  // namespace windtail::estimate
