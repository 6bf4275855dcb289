// The power of failing generators and of a failing backup along a path, on any device.
//
// Time is cut into legs. Before a leg, each path goes through its units and writes their changes of power
// into a column with a row for each step. The steps themselves then run in lanes, and only add up that
// column. So the work grows with the outages plus the steps, and not with the units times the steps.
#pragma once

#include "models/adequacy/year_meter.hpp"
#include "plant/backup.hpp"
#include "plant/generator.hpp"

namespace windtail::adequacy_model {

/// Longer legs look at each unit less often, but their columns outgrow a processor's nearest cache.
inline constexpr std::int32_t kMostLegSteps = 168;

/// A leg, or a longer period: some steps in which no maintenance begins or ends.
struct StepSpan {
  std::int32_t first;
  std::int32_t end;
  /// Where its row of capacities begins.
  std::int32_t row;
};

template <class Real>
struct SupplyModel {
  /// Those that can fail, of which each has a law.
  std::int32_t units = 0;
  std::int32_t leg_count = 0;
  /// Step 0 is this one on the clock of the outages. A path with a short run-in then meets the same outages
  /// in its year as one with a long run-in.
  std::int32_t clock_offset = 0;
  /// The tank is filled at this step, and at its intervals before and after.
  std::int32_t delivery_step = 0;
  const OutageLaw* laws = nullptr;
  /// A row has each unit's capacity, which is 0 in maintenance, and then the sum with those that never fail.
  const Real* capacities_w = nullptr;
  const StepSpan* legs = nullptr;
  BackupModel<Real> backup;

  /// What a vector of paths needs of a YearBatch's room, and what each of its paths does.
  static constexpr std::size_t kColumnRows = 2 * kMostLegSteps + 1;
  [[nodiscard]] WINDTAIL_INLINE std::size_t outages_per_path() const {
    return 2 * static_cast<std::size_t>(units);
  }
};

/// Where the paths of one F keep their columns and outages. A GPU interleaves those of its threads, so there
/// `stride` is their number.
template <class F>
struct SupplyRoom {
  F* columns;
  Outage* outages;
  std::ptrdiff_t stride;
};

/// Takes the place of an OutageSupply in a plant where nothing fails.
struct NoOutages {
  template <class Real, class F, class Count>
  WINDTAIL_INLINE void step(const Plant<Real>& plant, YearMeter<F>& meter, std::int32_t /*step*/, F net_w,
                            const Count& count) const {
    const Residuals<F> left = plant.step(meter.replay, net_w);
    meter.count(plant, left);
    count(left.shortfall_w);
  }
};

template <class F, class Real>
class OutageSupply {
 public:
  /// The lanes have the paths from `first_path` on, of which only so many count.
  WINDTAIL_INLINE OutageSupply(const SupplyModel<Real>& model, const SupplyRoom<F>& room, std::uint64_t seed,
                               std::uint64_t first_path, int paths)
      : backup{model.backup.tank},
        model_(model),
        room_(room),
        seed_(seed),
        first_path_(first_path),
        paths_(paths) {}

  /// All that it keeps from leg to leg, but for its room.
  BackupState<F> backup;

  /// Before the first leg.
  WINDTAIL_INLINE void start() const {
    for (int lane = 0; lane < paths_; ++lane) {
      for (std::int32_t unit = 0; unit < model_.units; ++unit)
        outage(0, lane, unit) = model_.laws[unit].first(noise_of(lane, unit));
    }
  }

  /// `noise` gives the backup its draws from this source, in the first lanes of a `Drawn`.
  template <class Drawn, class Noise>
  WINDTAIL_INLINE void begin_leg(std::int32_t index, const Noise& noise, int source) {
    leg_ = model_.legs[index];
    const Real* capacities_w = model_.capacities_w + leg_.row;
    available_w_ = capacities_w[model_.units];
    for (std::int32_t row = 0; row <= leg_.end - leg_.first; ++row) column(row) = 0;
    for (int lane = 0; lane < paths_; ++lane) {
      for (std::int32_t unit = 0; unit < model_.units; ++unit) {
        outage(index + 1, lane, unit) = follow(index, lane, unit, [&](std::int32_t from, std::int32_t to) {
          cell(from, lane) -= capacities_w[unit];
          cell(to, lane) += capacities_w[unit];
        });
      }
    }
    if (model_.backup.can_fail) draw_for_backup<Drawn>(noise, source);
  }

  /// Runs the plant, and adds the step to the meter. `net_w` is without the generators. It calls
  /// count(shortfall_w), unless it knows that no lane is short.
  template <class Count>
  WINDTAIL_INLINE void step(const Plant<Real>& plant, YearMeter<F>& meter, std::int32_t step, F net_w,
                            const Count& count) {
    const Real zero = 0;
    F& row = column(step - leg_.first);
    available_w_ = available_w_ + row;
    row = meter.replay.sums[kShortSteps];  // for end_leg()
    if (model_.backup.delivers_at(step - model_.delivery_step)) backup.fuel = model_.backup.tank;

    // Any number serves as the draw of a backup that cannot fail.
    Dispatch dispatch{*this, model_.backup.can_fail ? column(kFirstDrawRow + step - leg_.first) : row};
    const F supplied_w = net_w + available_w_;
    if (plant.rests(meter.replay, supplied_w, dispatch)) {
      meter.count_rest();
    } else {
      const Residuals<F> left = plant.step(meter.replay, supplied_w, dispatch);
      meter.count(plant, left);
      count(left.shortfall_w);
      if (!model_.backup.is_plain()) {
        meter[kShortWhileBroken] = meter[kShortWhileBroken] + meter.replay.was_short * backup.is_broken;
        meter[kShortWhileDry] =
            meter[kShortWhileDry] + select(backup.fuel > zero, zero, meter.replay.was_short);
      }
    }
    meter[kGenerated] = meter[kGenerated] + (available_w_ - dispatch.unused_w);
  }

  /// Calls count.add(place, steps) with the short steps in which each unit was down. The column now has the
  /// short steps before each row, so a path that was short follows its units through the leg once more.
  template <class Counter>
  WINDTAIL_INLINE void end_leg(std::int32_t index, const YearMeter<F>& meter, const Counter& count) const {
    const std::int32_t steps = leg_.end - leg_.first;
    column(steps) = meter.replay.sums[kShortSteps];
    for (int lane = 0; lane < paths_; ++lane) {
      if (cell(steps, lane) == cell(0, lane)) continue;
      for (std::int32_t unit = 0; unit < model_.units; ++unit) {
        const auto blame = [&](std::int32_t from, std::int32_t to) {
          if (const Real shorts = cell(to, lane) - cell(from, lane); shorts > 0)
            count.add(kFirstUnitCount + unit, static_cast<std::uint32_t>(shorts));
        };
        if (model_.capacities_w[leg_.row + unit] == 0) {
          blame(0, steps);
        } else {
          follow(index, lane, unit, blame);
        }
      }
    }
  }

 private:
  // NOLINTNEXTLINE(bugprone-sizeof-expression): with one lane, F is Real itself
  static constexpr int kLanes = sizeof(F) / sizeof(Real);
  static constexpr std::int32_t kFirstDrawRow = kMostLegSteps + 1;

  /// What Plant::step() asks of a supply, in one step.
  struct Dispatch {
    OutageSupply& supply;
    const F& draw;
    F unused_w = 0;

    /// Generators turn down before anything is spilled.
    WINDTAIL_INLINE F spill(F surplus_w) {
      unused_w = min(surplus_w, supply.available_w_);
      return surplus_w - unused_w;
    }
    WINDTAIL_INLINE F back_up(F wanted_w) {
      const BackupModel<Real>& model = supply.model_.backup;
      if (model.is_plain()) return wanted_w;
      return model.step(supply.backup, wanted_w, draw);
    }
  };

  [[nodiscard]] WINDTAIL_INLINE F& column(std::int32_t row) const {
    return room_.columns[row * room_.stride];
  }
  [[nodiscard]] WINDTAIL_INLINE Real& cell(std::int32_t row, int lane) const {
    return reinterpret_cast<Real*>(&column(row))[lane];
  }

  /// A unit's outage at the start of a leg. Those of two legs are kept.
  [[nodiscard]] WINDTAIL_INLINE Outage& outage(std::int32_t leg, int lane, std::int32_t unit) const {
    return room_.outages[((leg % 2 * kLanes + lane) * model_.units + unit) * room_.stride];
  }

  [[nodiscard]] WINDTAIL_INLINE PathNoise noise_of(int lane, std::int32_t unit) const {
    return PathNoise::numbered({seed_, Purpose::kOutages, static_cast<std::uint32_t>(unit)},
                               first_path_ + static_cast<std::uint64_t>(lane));
  }

  /// Calls down(from, to) with the rows in which the unit is down.
  template <class Down>
  WINDTAIL_INLINE Outage follow(std::int32_t leg, int lane, std::int32_t unit, const Down& down) const {
    const std::int32_t begin = leg_.first + model_.clock_offset;
    return model_.laws[unit].follow(
        outage(leg, lane, unit), noise_of(lane, unit), begin, leg_.end + model_.clock_offset,
        [&](std::int32_t from, std::int32_t to) { down(from - begin, to - begin); });
  }

  template <class Drawn, class Noise>
  WINDTAIL_INLINE void draw_for_backup(const Noise& noise, int source) const {
    for (std::int32_t block = leg_.first / kBlockSteps; block * kBlockSteps < leg_.end; ++block) {
      Normals<Drawn> normals;
      noise.draw(source, block, normals);
      WINDTAIL_UNROLL
      for (int i = 0; i < kBlockSteps; ++i) {
        const std::int32_t step = block * kBlockSteps + i;
        if (step < leg_.first || step >= leg_.end) continue;
        if constexpr (sizeof(Real) == sizeof(float)) {
          column(kFirstDrawRow + step - leg_.first) = normals.step[i];
        } else {
          for (int lane = 0; lane < kLanes; ++lane)
            cell(kFirstDrawRow + step - leg_.first, lane) = get_lane(normals.step[i], lane);
        }
      }
    }
  }

  const SupplyModel<Real>& model_;
  SupplyRoom<F> room_;
  std::uint64_t seed_;
  std::uint64_t first_path_;
  int paths_;
  StepSpan leg_{};
  F available_w_ = 0;
};

}  // namespace windtail::adequacy_model
