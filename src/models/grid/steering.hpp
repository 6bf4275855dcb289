// The aims of a steered grid, and their arrays on the host.
#pragma once

#include <memory>
#include <optional>

#include "models/grid/model.hpp"
#include "models/grid/steered_step.hpp"

namespace windtail::grid {

/// A cheap value: copies share the tables.
class SteeredGridModel {
 public:
  /// None if no line's flow is random, or if the tables or a path's state would be too large.
  static std::optional<SteeredGridModel> of(const GridModel& model);

  [[nodiscard]] SteeredGrid step(const Mover& move = in_place) const;

 private:
  struct Tables {
    GridSteering settings;
    std::vector<float> per_w;
    std::vector<Aim> aims;
    std::vector<float> responses;
    LinearMapTable correlation_back;
  };

  SteeredGridModel(GridModel model, Tables tables)
      : model_(std::move(model)), tables_(std::make_shared<const Tables>(std::move(tables))) {}

  GridModel model_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace windtail::grid
