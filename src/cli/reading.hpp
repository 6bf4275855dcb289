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

/// What --as says that a file holds.
class FileKind {
 public:
  std::optional<Quantity> quantity;

  Key flag() {
    return scenario::custom("as", "KIND", "wind, wind-power, demand, solar, turbine or network")
        .parsing([this](const std::string& text) {
          says_network_ = scenario::parse_word(text, "network|wind|wind-power|demand|solar|turbine") == 0;
          if (!says_network_) quantity = parse_quantity(text);
        });
  }

  /// Without the flag, the file's name tells. A network is refused if it comes with options for records.
  [[nodiscard]] bool is_network(const std::filesystem::path& file, const ReadOptions& options) const {
    if (!says_network_ && (quantity || file.extension() != ".m")) return false;
    if (options != ReadOptions{}) throw InputError("a network takes none of the flags for records");
    return true;
  }

 private:
  bool says_network_ = false;
};

/// Those of a farm's SCADA records.
inline Keys farm_flags(FarmReadOptions& options) {
  return scenario::options_of(options) + scenario::day_keys(options.records.days) +
         without(file_flags(options.records, Quantity::kDemand), {"column"});
}

}  // namespace windtail::cli
