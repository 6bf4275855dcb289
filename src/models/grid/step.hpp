// One grid's step, for any lane type F and any team.
//
// A block of four steps runs bus by bus, and leaves each bus's residuals in its slot. The network then
// carries all four steps at once.
#pragma once

#include "lanes/team.hpp"
#include "models/grid/guide.hpp"
#include "plant/battery.hpp"
#include "plant/reverting.hpp"

namespace windtail::grid {

/// One path's state must fit the shared memory of a GPU's block.
inline constexpr std::int32_t kMostGridSpace = 12'272;

/// Aligned so that a GPU reads it in a few wide loads.
struct alignas(16) BusModel {
  Reverting injection;
  BatteryModel<float> battery;
  float start_charge = 0;
  float per_std = 0;  ///< These two are 0 where there is nothing to divide by.
  float per_capacity = 0;
  float least_w = -kHuge;
  float most_w = kHuge;

  /// What the bus gives, where its process is at this value.
  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F bounded_w(F process_w) const {
    return clamp(process_w, least_w, most_w);
  }
};

/// Every pointer is into the memory of the device that runs the model.
struct GridLayout {
  std::int32_t steps = 0;
  std::int32_t bus_count = 0;
  std::int32_t slot_count = 0;
  const BusModel* buses = nullptr;
  /// Turns the normals in the first slots into correlated ones, from `noise_slot` on.
  LinearMap correlation;
  std::int32_t noise_slot = 0;
  /// A square matrix that does the same for a stationary start, or none.
  const float* start_factor = nullptr;
  /// Turns the residuals in the first slots into what the lines read.
  LinearMap network;
  /// For each limited line, its flow over its limit.
  LinearMap lines;
  std::int32_t line_count = 0;
  /// The low bits of a loading, which give way to its line's index: one maximum then finds both.
  std::int32_t index_mask = 0;
  GridGuide guide;
  Effort step_effort;
};

template <class Members>
struct GridOn : GridLayout {
  using Team = Members;

  /// The same grid for a team of another size, which gives the same bits.
  template <class Other>
  [[nodiscard]] GridOn<Other> on() const {
    return {*this};
  }

  /// The state: each bus's injection, each bus's charge, the line that overloaded first or -1, and the
  /// highest loading in the last step.
  [[nodiscard]] WINDTAIL_INLINE std::int32_t cause_word() const { return 2 * bus_count; }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t loading_word() const { return 2 * bus_count + 1; }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t words() const { return 2 * bus_count + 2; }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t space() const {
    return first_slot_word() + kBlockSteps * slot_count;
  }
  [[nodiscard]] Effort effort() const { return step_effort; }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t sources() const { return bus_count; }
  [[nodiscard]] WINDTAIL_INLINE std::uint32_t causes() const {
    return static_cast<std::uint32_t>(line_count);
  }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t blocks() const {
    return (steps + kBlockSteps - 1) / kBlockSteps;
  }

  template <class F>
  WINDTAIL_INLINE F cause(const F* state) const {
    return max(state[cause_word()], 0.0F);
  }

  template <class F, class Noise>
  WINDTAIL_INLINE void start(F* state, const Noise& noise) const {
    Slot<F>* slots = draw(state, noise, kStartBlock);
    Team::sync();
    for (std::int32_t bus = Team::rank(); bus < bus_count; bus += Team::size()) {
      F z = start_factor == nullptr ? slots[bus].step[0] : F(0.0F);
      for (std::int32_t other = 0; start_factor != nullptr && other < bus_count; ++other)
        z = fma(slots[other].step[0], start_factor[other * bus_count + bus], z);
      state[bus] = buses[bus].injection.start(z);
      state[bus_count + bus] = buses[bus].start_charge;
    }
    conclude(state, F(-1.0F), F(0.0F));
  }

  /// Runs one block of steps, and returns its highest loading within the horizon, less 1. The watcher sees
  /// each bus before its step, and each limited line's loading.
  template <class F, class Noise, class Clock, class Watcher>
  WINDTAIL_INLINE F advance(F* state, const Noise& noise, Clock block, Watcher& watcher) const {
    F cause = state[cause_word()];
    Slot<F>* slots = draw(state, noise, block);
    if (correlation.levels > 0) correlation.apply<Team>(slots);
    for (std::int32_t bus = Team::rank(); bus < bus_count; bus += Team::size())
      run_bus(bus, state, slots, watcher);
    network.apply<Team>(slots);
    Slot<F> tagged = highest_loadings(slots, watcher);
    Team::keep_largest(tagged.step);

    F worst = 0.0F;
    F loading = 0.0F;
    WINDTAIL_UNROLL
    for (int i = 0; i < kBlockSteps; ++i) {
      const auto bits = bits_of(tagged.step[i]);
      loading = from_bits(bits & ~index_mask);
      if (steps % kBlockSteps != 0)
        loading = select(to_float(shift_left<2>(block) + i) < to_float(steps), loading, 0.0F);
      cause = select(cause < 0.0F, select(loading >= 1.0F, to_float(bits & index_mask), cause), cause);
      worst = max(worst, loading);
    }
    conclude(state, cause, loading);
    return worst - 1.0F;
  }

  template <class F, class Noise, class Clock>
  WINDTAIL_INLINE F advance(F* state, const Noise& noise, Clock block) const {
    NoWatcher nobody;
    return advance(state, noise, block, nobody);
  }

  /// The guide's log chance, or without a guide the thesis's importance function (4.18).
  template <class F, class Clock>
  WINDTAIL_INLINE F score(F* state, Clock step) const {
    const F loading = state[loading_word()];
    if (guide.modes == 0) return loading;
    Slot<F>* places = slots_of(state);
    for (std::int32_t bus = Team::rank(); bus < bus_count; bus += Team::size()) {
      const BusModel& model = buses[bus];
      guide.locate((state[bus] - model.injection.start_mean) * model.per_std,
                   state[bus_count + bus] * model.per_capacity, places[bus]);
    }
    Team::sync();
    F chance = 0.0F;
    for (int lane = 0; lane < kLanesOf<F>; ++lane) {
      const std::int32_t now = min(get_lane(step, lane), steps);
      const bool is_due = guide.is_due(now, get_lane(loading, lane));
      float log_rates[GridGuide::kLags] = {};
      for (std::int32_t mode = Team::rank(); is_due && mode < guide.modes; mode += Team::size())
        guide.raise(log_rates, mode, places, lane);
      GridGuide::keep_largest<Team>(log_rates);
      if (is_due) set_lane(chance, lane, max(guide.chance(log_rates, now), 1e-37F));
    }
    return select(chance > 0.0F, max(log(chance), guide.log_chance_by_loading(loading)), -kHuge);
  }

  template <class F>
  WINDTAIL_INLINE Slot<F>* slots_of(F* state) const {
    return reinterpret_cast<Slot<F>*>(state + first_slot_word());
  }

  struct NoWatcher {
    template <class F>
    WINDTAIL_INLINE void process(std::int32_t /*bus*/, int /*step*/, F /*process_w*/) const {}
    template <class F>
    WINDTAIL_INLINE void bus(std::int32_t /*bus*/, int /*step*/, F /*injection_w*/, F /*charge*/) const {}
    template <class F>
    WINDTAIL_INLINE void line(std::int32_t /*line*/, int /*step*/, F /*loading*/) const {}
  };

 private:
  /// After the state, and aligned as a slot.
  [[nodiscard]] WINDTAIL_INLINE std::int32_t first_slot_word() const {
    return (words() + kBlockSteps - 1) & -kBlockSteps;
  }

  template <class F, class Noise, class Clock>
  WINDTAIL_INLINE Slot<F>* draw(F* state, const Noise& noise, Clock block) const {
    Slot<F>* slots = slots_of(state);
    for (std::int32_t bus = Team::rank(); bus < bus_count; bus += Team::size())
      noise.draw(bus, block, slots[bus]);
    return slots;
  }

  template <class F, class Watcher>
  WINDTAIL_INLINE void run_bus(std::int32_t bus, F* state, Slot<F>* slots, Watcher& watcher) const {
    const BusModel model = buses[bus];
    F process_w = state[bus];
    F charge = state[bus_count + bus];
    WINDTAIL_UNROLL
    for (int i = 0; i < kBlockSteps; ++i) {
      watcher.process(bus, i, process_w);
      const F injection_w = model.bounded_w(process_w);
      watcher.bus(bus, i, injection_w, charge);
      const F z = slots[noise_slot + bus].step[i];
      slots[bus].step[i] =
          model.battery.capacity > 0 ? model.battery.step(charge, injection_w).residual : injection_w;
      process_w = model.injection.next(process_w, z);
    }
    state[bus] = process_w;
    state[bus_count + bus] = charge;
  }

  /// Of this member's lines, each with its line's index in the low bits.
  template <class F, class Watcher>
  WINDTAIL_INLINE Slot<F> highest_loadings(const Slot<F>* slots, Watcher& watcher) const {
    Slot<F> highest{{0.0F, 0.0F, 0.0F, 0.0F}};
    for (std::int32_t line = Team::rank(); line < line_count; line += Team::size()) {
      Slot<F> loading;
      lines.add_up(lines.sums[line], slots, loading);
      WINDTAIL_UNROLL
      for (int i = 0; i < kBlockSteps; ++i) {
        watcher.line(line, i, loading.step[i]);
        highest.step[i] =
            max(highest.step[i], from_bits((bits_of(loading.step[i]) & (INT32_MAX & ~index_mask)) ^ line));
      }
    }
    return highest;
  }

  template <class F>
  WINDTAIL_INLINE void conclude(F* state, F cause, F loading) const {
    if (Team::rank() == 0) {
      state[cause_word()] = cause;
      state[loading_word()] = loading;
    }
    Team::sync();
  }
};

using Grid = GridOn<Solo>;

}  // namespace windtail::grid
