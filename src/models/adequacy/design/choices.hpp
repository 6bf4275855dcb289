// The keys that `design` may choose, and the plant that some values of them make.
#pragma once

#include "questions/evolution.hpp"
#include "windtail/design.hpp"

namespace windtail::adequacy_model {

using questions::Span;
using questions::Values;

/// Refuses a key that sizes no part, a range that is empty, and too many or too few of them.
void check_choices(const std::vector<Choice>& choices);

/// With each chosen key at the top of its range. It checks the choices first.
Scenario largest_plant(ScenarioSource source, const std::vector<Choice>& choices);

class PlantSpace {
 public:
  /// Refuses a choice whose part the scenario lacks, or has no price for.
  PlantSpace(const RecordsScenario& scenario, const std::vector<Choice>& choices);

  [[nodiscard]] const std::vector<Span>& box() const { return box_; }
  [[nodiscard]] Values largest() const;
  [[nodiscard]] RecordsScenario plant(const Values& values) const;

  /// What one more of a key costs in a year, on average over its range.
  [[nodiscard]] double price(std::size_t key) const { return prices_[key]; }
  /// The cost a year that two plants spend on different things.
  [[nodiscard]] double distance(const Values& one, const Values& other) const;
  /// How far a key can move to matter: by its own size, or by a fifth of the plant's cost.
  [[nodiscard]] double scale(std::size_t key, const questions::Candidate& centre) const;

 private:
  struct Setter {
    double& (*member)(RecordsScenario&);
    double factor;  ///< From the key's unit to the member's.
  };

  RecordsScenario scenario_;
  std::vector<Setter> setters_;
  std::vector<Span> box_;
  std::vector<double> prices_;
};

}  // namespace windtail::adequacy_model
