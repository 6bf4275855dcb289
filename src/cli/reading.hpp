// The flags that settle how a file of records is read.
#pragma once

#include "cli/command.hpp"
#include "models/farm/keys.hpp"
#include "scenario/reader_keys.hpp"

namespace windtail::cli {

/// Those that suit the quantity, or without one all of them.
inline Keys file_flags(ReadOptions& options, std::optional<Quantity> quantity) {
  Keys flags = without(scenario::reader_keys(options), {"peak_w"});
  if (quantity == Quantity::kWind) flags = without(flags, {"meter"});
  if (quantity.value_or(Quantity::kWind) != Quantity::kWind)
    flags = without(flags, {"height_m", "hub_height_m"});
  if (quantity.value_or(Quantity::kSolar) == Quantity::kSolar) {
    // A key may have any unit, but a flag has one.
    flags.push_back(scenario::custom("peak_kw", "P", "Peak power of the panels whose output was measured")
                        .parsing([&options](const std::string& text) {
                          options.peak_w = 1000 * scenario::parse_number(text);
                        }));
  }
  return flags;
}

/// Those of a farm's SCADA records.
inline Keys farm_flags(FarmReadOptions& options) {
  return scenario::options_of(options) + scenario::day_keys(options.records.days) +
         without(file_flags(options.records, Quantity::kDemand), {"column"});
}

}  // namespace windtail::cli
