// Replays a plant in each lane. Built once for each instruction set.
#include "models/adequacy/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using adequacy_model::ReplayLeg;

/// One number from each of the structs that follow the one holding `first`.
template <class Struct>
WINDTAIL_INLINE Doubles across(const double& first) {
  double values[kDoubleLanes];
  for (std::size_t lane = 0; lane < kDoubleLanes; ++lane)
    memcpy(values + lane, reinterpret_cast<const char*>(&first) + lane * sizeof(Struct), sizeof(double));
  return load(values);
}

template <class Struct>
WINDTAIL_INLINE void put_across(double& first, const Doubles& lanes) {
  double values[kDoubleLanes];
  store(values, lanes);
  for (std::size_t lane = 0; lane < kDoubleLanes; ++lane)
    memcpy(reinterpret_cast<char*>(&first) + lane * sizeof(Struct), values + lane, sizeof(double));
}

inline void replay_leg(ReplayLeg& leg) {
  using Plant = adequacy_model::Plant<double>;
  using State = adequacy_model::ReplayState<double>;
  for (std::size_t first = 0; first < leg.lanes; first += kDoubleLanes) {
    const plant::BatteryModel<double>& own = leg.plants[first].battery;
    const adequacy_model::Plant<Doubles> plant{
        {across<Plant>(own.capacity), across<Plant>(own.ordinary_capacity),
         across<Plant>(own.reserve_threshold_w), across<Plant>(own.charge_power_w),
         across<Plant>(own.discharge_power_w), across<Plant>(own.charge_efficiency),
         across<Plant>(own.discharge_efficiency), across<Plant>(own.per_charge_efficiency),
         across<Plant>(own.per_discharge_efficiency), true, own.dumps},
        across<Plant>(leg.plants[first].backup_w),
        across<Plant>(leg.plants[first].tie_w),
        leg.plants[first].counts_cycles};
    State& kept = leg.states[first];
    adequacy_model::ReplayState<Doubles> state{across<State>(kept.charge), across<State>(kept.was_short)};
    for (int sum = 0; sum < adequacy_model::kSums; ++sum) state.sums[sum] = across<State>(kept.sums[sum]);
    for (std::size_t step = 0; step < leg.steps; ++step) plant.step(state, load(&leg.net_w[step][first]));
    put_across<State>(kept.charge, state.charge);
    put_across<State>(kept.was_short, state.was_short);
    for (int sum = 0; sum < adequacy_model::kSums; ++sum) put_across<State>(kept.sums[sum], state.sums[sum]);
  }
}

template <>
const adequacy_model::ReplayKernel& kernels() {
  static constexpr adequacy_model::ReplayKernel kTable{replay_leg};
  return kTable;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
