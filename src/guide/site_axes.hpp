// The axes of a site's table: their ranges, steps and nodes, all taken from the model.
#pragma once

#include <array>

#include "guide/chain.hpp"
#include "model/site/guide.hpp"

namespace windtail::guide {

inline constexpr std::size_t kNoisyAxes = 3;

struct SiteAxes {
  /// Speed, demand and sky.
  std::array<Source, kNoisyAxes> sources;
  /// With its axes and slices, and without a table.
  model::SiteGuide layout;
};

/// The table gets about `entries` entries over all its slices.
SiteAxes choose_axes(const model::SiteModel& model, double entries);

}  // namespace windtail::guide
