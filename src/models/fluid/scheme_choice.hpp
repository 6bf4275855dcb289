// Which scheme of `passage` suits a chain, and which options suit a scheme.
#pragma once

#include "models/fluid/queue.hpp"
#include "windtail/passage.hpp"

namespace windtail::fluid {

inline constexpr std::size_t kFirstCells = 16;
inline constexpr std::size_t kMostCells = 65'536;

bool uses_cells(Scheme scheme);

void check(const PassageOptions& options, double horizon_h);

/// The transform for a small chain, and else the limited scheme. Where stiffness or size would make that
/// slow, the implicit scheme if the cells are given, and else whichever of it and paths costs less.
Scheme choose_scheme(const fluid::Queue& queue, const PassageOptions& options,
                     const std::vector<double>& times_h);

}  // namespace windtail::fluid
