// Sets a farm's records beside the answer of `passage` on its fitted model.
#pragma once

#include "models/farm/store_replay.hpp"
#include "windtail/passage.hpp"

namespace windtail::fluid {

class RecordsCheck {
 public:
  /// Refuses records that cannot be this farm's, or are too short. The arguments must outlive it.
  RecordsCheck(const FluidScenario& scenario, const FarmRecords& records);
  RecordsCheck(const RecordsCheck&) = delete;
  RecordsCheck& operator=(const RecordsCheck&) = delete;

  /// Adds the replay, and a warning if it differs.
  void add_to(Passage& result, const PassageOptions& options) const;

 private:
  const FarmRecords& records_;
  double horizon_h_;
  farm::Output output_;
  farm::StoreReplay replay_;
};

}  // namespace windtail::fluid
