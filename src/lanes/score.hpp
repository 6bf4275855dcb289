// The importance function of a splitting trial: the model's own, or one that is read from a table.
#pragma once

#include "lanes/forms.hpp"
#include "lanes/guide.hpp"

namespace windtail::lanes {

struct OwnScore {
  template <class Model, class F, class Clock>
  WINDTAIL_INLINE F operator()(const Model& model, F* state, Clock step) const {
    return model.score(state, step);
  }
};

/// Values over time and the axes of a steerable model's state. Without values it is the model's own score.
struct TableScore {
  static constexpr int kAxes = 1 + Guide::kAxes;
  /// Places in the table are worked out in single precision.
  static constexpr std::size_t kMostEntries = 4'000'000;

  /// The number of the step comes first, and then the axes of a Guide.
  TableAxis axes[kAxes];
  /// In the memory of the device.
  const float* values = nullptr;

  template <class Model, class F, class Clock>
  WINDTAIL_INLINE F operator()(const Model& model, F* state, Clock step) const {
    if constexpr (Steerable<Model>) {
      if (values != nullptr) return interpolated<Model>(state, F(to_float(step)));
    }
    return model.score(state, step);
  }

 private:
  template <class Model, class F>
  WINDTAIL_INLINE F interpolated(const F* state, F step) const {
    F fraction[kAxes];
    F corner = 0.0F;
    fraction[0] = axes[0].locate(step, corner);
    WINDTAIL_UNROLL
    for (int axis = 1; axis < kAxes; ++axis)
      fraction[axis] = axes[axis].locate(Model::coordinate(state, axis - 1), corner);
    return blend<0>(axes, values, nearest(corner), fraction);
  }
};

/// Only the kernels for any form can read a table, so those for the usual forms pay nothing for it.
template <int Form>
WINDTAIL_INLINE decltype(auto) score_in_form(const TableScore& score) {
  if constexpr (Form == kAnyForm) {
    return score;
  } else {
    return OwnScore{};
  }
}

}  // namespace windtail::lanes
