// A store fed by a Markov chain in continuous time. docs/farms.md explains each field.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "windtail/farm.hpp"
#include "windtail/site.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// An entry of a generator. States count from 0, and entries at one place add up.
struct Rate {
  std::size_t from = 0;
  std::size_t to = 0;
  double per_h = 0;
};

struct Chain {
  std::vector<Rate> generator_per_h;  ///< With its diagonal, so that each row adds up to 0.
  std::vector<double> net_w;          ///< For each state.
  /// The files that they were read from, if any.
  std::string generator_file;
  std::string net_file;
};

struct FarmSupply {
  Farm farm;
  std::optional<double> demand_w;
};

/// `passage` needs every part. `simulate` needs a farm, and takes 24 h if there is no horizon.
struct FluidScenario {
  static constexpr const char* kModel = "fluid";

  std::optional<double> horizon_h;
  std::variant<Chain, FarmSupply> source;
  std::vector<double> initial;  ///< The chance of each state at the start; stationary if empty.
  std::optional<Battery> battery;
};

/// The farm's output less the demand. For FarmKind::kTied, a state counts the turbines at each level.
Chain farm_chain(const Farm& farm, double demand_w);

}  // namespace windtail
#pragma GCC visibility pop
