// A cable whose temperature fluctuates. It is the example of docs/development.md, and no part of the product.
#pragma once

#include "windtail/site.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct Conductor {
  double mean_c = 0;
  double std_c = 0;
  double reversion_per_h = 0;
  double limit_c = 90;
};

struct CableScenario {
  static constexpr const char* kModel = "cable";

  Time time;
  Conductor conductor;
};

}  // namespace windtail
#pragma GCC visibility pop
