// What the plant does in one drawn deficit, found from the past of its fleet.
#pragma once

#include "models/adequacy/outages/deficits.hpp"

namespace windtail::adequacy_model {

/// Of the drawn step.
struct DeficitOutcome {
  std::int32_t step = 0;
  double shortfall_w = 0;
  double backup_w = 0;
  bool starts_spell = false;
  bool is_first_of_day = false;
  bool starts_backup = false;
  bool store_is_empty = false;
  bool backup_is_broken = false;
  bool tank_is_dry = false;
  /// The steps that the plant was run for.
  std::uint64_t steps = 0;
};

/// One thread's room for its draws.
class DeficitHistory {
 public:
  DeficitHistory(const RecordedFleet& design, const PartialTables& tables, const DeficitSteps& steps,
                 std::uint64_t seed);

  /// It depends on the seed and the number alone.
  DeficitOutcome draw(std::uint64_t number);
  /// At the step of the last draw, by chance or by plan.
  [[nodiscard]] bool is_down(std::size_t unit) const { return is_down_[unit]; }

 private:
  /// Of a step in the past, as far as the steps before it are known.
  struct Past {
    double available_w = 0;
    float backup_draw = 0;
    bool is_known = false;
    double shortfall_w = 0;
    double backup_w = 0;
  };

  [[nodiscard]] PathNoise noise(std::uint32_t stage) const;
  void draw_state();
  void draw_past(std::int32_t span);
  void run_plant();
  [[nodiscard]] bool is_settled();

  const RecordedFleet& design_;
  const PartialTables& tables_;
  const DeficitSteps& steps_;
  std::uint64_t seed_;
  std::uint64_t number_ = 0;
  DeficitOutcome outcome_;
  std::vector<bool> is_down_;
  /// Both count steps backwards, from 0 at the drawn one.
  std::vector<Outage> outages_;
  std::vector<Past> past_;
};

}  // namespace windtail::adequacy_model
