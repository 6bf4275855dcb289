// The prices of a plant on records. Money has no unit. docs/design.md explains each field.
#pragma once

#include <optional>

#pragma GCC visibility push(default)
namespace windtail {

/// What one part costs. Its prices add up, and each part takes only those that suit it.
struct Price {
  std::optional<double> each;     ///< For a turbine or a generator.
  std::optional<double> per_kw;   ///< Of its rating.
  std::optional<double> per_kwh;  ///< Of a battery's capacity.
  std::optional<double> per_l;    ///< Of a backup's tank.
  /// After which it is bought again. Any of the prices above needs it.
  std::optional<double> life_years;
  /// A battery is also worn out once it has given its capacity so many times.
  std::optional<double> life_cycles;
  double upkeep_fraction = 0;  ///< Of its price, each year.
  /// Of the backup or the generators: for what they give, or for what a backup burns.
  std::optional<double> fuel_per_kwh;
  std::optional<double> fuel_per_l;
};

/// A part without a price is taken to be there already, and costs nothing.
struct Costs {
  double discount_rate = 0;  ///< As a share, for each year.
  std::optional<Price> panels;
  std::optional<Price> turbine;
  std::optional<Price> battery;
  std::optional<Price> backup;
  std::optional<Price> generators;
  /// The value of lost load.
  std::optional<double> unserved_per_kwh;
};

}  // namespace windtail
#pragma GCC visibility pop
