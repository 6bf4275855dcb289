// A cable on the host: what gives the devices their step, and the table's solver its axes.
#pragma once

#include "estimate/table/state_space.hpp"
#include "models/cable/step.hpp"

namespace windtail::cable {

struct CableModel {
  Cable cable;

  [[nodiscard]] Cable step(const lanes::Mover& /*move*/ = lanes::in_place) const { return cable; }
  [[nodiscard]] bool event_is_impossible() const { return false; }

  [[nodiscard]] estimate::StateSpace state_space() const {
    estimate::StateSpace space = estimate::state_space_of(cable);
    space.noisy[0] = estimate::reverting_axis(cable.heat, cable.steps);
    return space;
  }
};

}  // namespace windtail::cable
