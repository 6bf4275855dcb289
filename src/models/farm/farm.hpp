// The sizes of a farm's model, and its checks.
#pragma once

#include <array>

#include "windtail/farm.hpp"

namespace windtail::farm {

inline constexpr std::array<std::string_view, 3> kKindNames{"separate", "tied", "total"};

inline constexpr std::size_t kMostHidden = 32;
inline constexpr std::size_t kMostLevels = 200;
inline constexpr std::size_t kMostTurbines = 1000;
inline constexpr std::size_t kMostChainStates = 5000;

inline std::size_t hidden_states(const Farm& farm) { return farm.hidden_initial.size(); }
inline std::size_t levels(const Farm& farm) { return farm.level_transitions.front().size(); }

/// What moves between levels: each turbine, or the total alone.
inline std::size_t movers(const Farm& farm) { return farm.kind == FarmKind::kTotal ? 1 : farm.turbines; }

/// The power between two levels.
inline double level_kw(const Farm& farm) {
  return farm.rated_kw * static_cast<double>(farm.kind == FarmKind::kTotal ? farm.turbines : 1) /
         static_cast<double>(levels(farm) - 1);
}

/// The law of a mover's next level.
inline const std::vector<double>& next_level(const Farm& farm, std::size_t mover, std::size_t hidden,
                                             std::size_t level) {
  const std::size_t table = farm.kind == FarmKind::kSeparate ? mover : 0;
  return farm.level_transitions[(table * hidden_states(farm) + hidden) * levels(farm) + level];
}

/// Throws an InputError that names the key at fault.
void check(const Farm& farm);

/// How many states farm_chain() would have.
double chain_states(const Farm& farm);

}  // namespace windtail::farm
