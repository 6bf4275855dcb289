// How hot does the cable get? It is the example of docs/development.md, and no part of the product.
#pragma once

#include "windtail/scenario.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct HottestOptions {
  /// The share of the time in which it may be hotter still.
  double share = 0.01;
  RunOptions run;
};

struct Hottest {
  double temperature_c = 0;
  RunReport run;
};

Hottest hottest(const Scenario& scenario, const HottestOptions& options = {});
Sheet to_sheet(const Hottest& result, const Scenario& scenario, const HottestOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
