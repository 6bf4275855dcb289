// The records as the chain sees them: by time of day, and by class of net power.
#pragma once

#include "models/adequacy/system.hpp"

namespace windtail::adequacy_model {

/// At each time of day, the days are ranked by net power and cut into classes of equal size.
struct Classes {
  /// Refuses records with too few days. Without a count it takes 16, or as many as the days allow.
  Classes(const System& system, std::optional<std::size_t> wanted);

  std::size_t count = 0;
  /// For each time of day from midnight and each class, its steps.
  std::vector<std::vector<std::vector<std::size_t>>> steps;
  /// The measured chance of each class after each, over all times of day.
  std::vector<std::vector<double>> transitions;

  /// Each class's share of the days at midnight.
  [[nodiscard]] std::vector<double> initial() const;
};

}  // namespace windtail::adequacy_model
