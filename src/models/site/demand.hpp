// The paper's demand: a diffusion in a polynomial potential.
#pragma once

#include "plant/lane.hpp"

namespace windtail::site {

using namespace plant;  // the shared parts, and the operations of a lane

/// Tables over a standard normal z have nodes from -kTableReach to kTableReach, and one spare at the end.
inline constexpr float kTableReach = 8;
inline constexpr float kNodesPerUnit = 16;
inline constexpr std::int32_t kTableNodes = 258;

template <class F>
WINDTAIL_INLINE F table_position(F z) {
  return fma(clamp(z, -kTableReach, kTableReach), kNodesPerUnit, kTableReach * kNodesPerUnit);
}

struct PotentialModel {
  static constexpr int kTerms = 12;
  static constexpr int kUsualTerms = 6;

  /// Coefficients of the noiseless move -V'(x) dt / c, lowest power first.
  float drift[kTerms] = {};
  bool many_terms = false;
  float noise = 0;
  float center_w = 0;
  float scale_w = 0;
  /// The start as a function of a standard normal.
  std::int32_t start_table = 0;

  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F start(const float* tables, F z) const {
    return interpolate(tables, start_table, table_position(z));
  }

  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F next(F x, F z) const {
    F sum = drift[kUsualTerms - 1];
    if (many_terms) {
      sum = drift[kTerms - 1];
      WINDTAIL_UNROLL
      for (int i = kTerms - 2; i >= kUsualTerms - 1; --i) sum = fma(sum, x, drift[i]);
    }
    WINDTAIL_UNROLL
    for (int i = kUsualTerms - 2; i >= 0; --i) sum = fma(sum, x, drift[i]);
    return x + fma(z, noise, sum);
  }

  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F power_w(F x) const {
    return fma(x, scale_w, center_w);
  }
};

}  // namespace windtail::site
