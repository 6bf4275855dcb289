// Works out the cost and the risk of the plants that a search asks about.
#pragma once

#include "models/adequacy/assessor.hpp"
#include "models/adequacy/design/choices.hpp"

namespace windtail::adequacy_model {

/// Thrown when the budget has run out.
struct SearchStopped {};

/// The simulated years that all plants of a batch meet.
struct Trial {
  std::uint64_t seed = 0;
  /// Whole paths. A method that draws deficits takes more of those.
  std::uint64_t paths = 0;
};

class PlantJudge {
 public:
  /// All must outlive it.
  PlantJudge(const PlantSpace& space, Metric metric, const AdequacyOptions& options, Assessor& assessor,
             Budget& budget);

  /// No figure depends on a seed.
  [[nodiscard]] bool is_exact() const { return is_exact_; }
  /// A plant takes well under a millisecond for each year of its records.
  [[nodiscard]] bool is_quick() const { return is_exact_ && options_.method == AdequacyMethod::kReplay; }
  [[nodiscard]] std::uint64_t plants_judged() const { return plants_; }
  /// What each of a trial's paths has cost of late, in steps.
  [[nodiscard]] double steps_per_path() const { return steps_per_path_; }

  std::vector<questions::Verdict> judge(const std::vector<Values>& plants, const Trial& trial);
  /// Those with which `adequacy` gives the figures that judge() has for this plant.
  AdequacyOptions options_for(const RecordsScenario& plant, const Trial& trial);

 private:
  [[nodiscard]] AdequacyOptions effort_of(const Prepared& prepared, const Trial& trial) const;
  std::vector<Adequacy> replay_side_by_side(const std::vector<RecordsScenario>& plants);
  Adequacy assess(const RecordsScenario& plant, const Trial& trial);

  const PlantSpace& space_;
  Metric metric_;
  const AdequacyOptions& options_;
  Assessor& assessor_;
  Budget& budget_;
  bool is_exact_ = false;
  bool runs_in_lanes_ = false;
  std::uint64_t plants_ = 0;
  std::uint64_t batches_ = 0;
  double steps_per_path_ = 0;
};

}  // namespace windtail::adequacy_model
