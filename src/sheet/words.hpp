// Numbers as people read them.
#pragma once

#include <string>

#include "windtail/run.hpp"

namespace windtail::sheet {

/// Three significant digits, with thousands marked up to a million.
std::string brief(double value);
std::string count_text(std::uint64_t count);
std::string duration_text(double seconds);
std::string interval_text(const Estimate& estimate);

/// "1.5 kW" of 1500 and "W", with four digits at most.
std::string amount_text(double value, const char* unit);
/// "a, b and c"
std::string and_list(const std::vector<std::string>& items);

/// The estimate, or its upper bound if there was no hit.
std::string probability_text(const Estimate& probability);
/// For a sentence: "7.1e-05 (95% interval 6.8e-05 to 7.4e-05), or about 1 in 14,100".
std::string chance_text(const Estimate& chance);

/// "3.1e+08 path-steps in 2.4 s on cpu:avx2, seed 1"
std::string cost_text(const RunReport& run);

/// A quantity in words.
struct Term {
  std::string noun;  ///< "battery capacity"
  std::string unit;

  /// "Battery capacity, kWh"
  [[nodiscard]] std::string axis() const;
  /// "20 kWh"
  [[nodiscard]] std::string amount(const std::string& value) const {
    return value + (unit.empty() ? "" : " " + unit);
  }
};

/// "converged", "out-of-budget" and so on, as JSON and CSV have them too.
std::string status_name(Status status);

struct Prefix {
  const char* letter;
  double factor;
};
/// For a unit, so that values up to this one stay below 10,000.
Prefix prefix_for(double largest);

}  // namespace windtail::sheet
