// The chain of Xu and others over levels of charge, joined with a chain over classes of net power. At each
// time of day, a step draws one of the records of the present class.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/require.hpp"
#include "models/adequacy/classes.hpp"
#include "models/adequacy/methods.hpp"

namespace windtail::adequacy_model {
namespace {

constexpr double kMostLevels = 20'000;
/// An energy this near a level, in quanta, is on it.
constexpr double kOnLevel = 1e-6;

/// Rounding down loses half a quantum a step, so the default is a fiftieth of a step's demand where that
/// fits.
double usual_quantum_kwh(const System& system) {
  const Coverage& all = system.coverage();
  const double capacity_kwh = system.plant().battery.capacity * all.step_h / 1000;
  const double fine_kwh = std::max(std::abs(all.demand_kwh) / all.hours * all.step_h / 50, 1e-12);
  if (capacity_kwh < fine_kwh) return fine_kwh;
  return capacity_kwh / (100 * std::min(std::ceil(capacity_kwh / fine_kwh / 100), 10.0));
}

/// For each class, a value at each level. Under the paper's rule (3), the first levels are debts.
using Field = std::vector<std::vector<double>>;

class LevelChain {
 public:
  LevelChain(const System& system, const AdequacyOptions& options, double quantum_kwh)
      : system_(system),
        classes_(system, options.classes),
        plant_(system.plant()),
        quantum_(1000 * quantum_kwh / system.timeline().step_h()) {
    double debt = 0;
    for (std::size_t step = 0; options.unmet == Unmet::kCarried && step < system.steps(); ++step)
      debt = std::max(debt, -system.net_w(step));
    const double levels =
        std::floor(plant_.battery.capacity / quantum_ + kOnLevel) + 1 + std::ceil(debt / quantum_);
    if (levels > kMostLevels + 1)
      refuse("quantum-kwh",
             fmt::format("{:g} gives {:.6g} levels, and the limit is {:g}; use a larger quantum", quantum_kwh,
                         levels, kMostLevels));
    debts_ = static_cast<std::ptrdiff_t>(std::ceil(debt / quantum_));
    top_ = static_cast<std::ptrdiff_t>(levels) - 1 - debts_;
    plant_.tie_w = std::max(plant_.tie_w, kOnLevel * quantum_);
    plant_.battery.capacity = plant_.battery.ordinary_capacity = static_cast<double>(top_) * quantum_;
  }

  [[nodiscard]] std::size_t classes() const { return classes_.count; }

  /// Backward in time from the horizon. Returns none if it was cut short.
  [[nodiscard]] std::vector<double> shedding(std::size_t steps, const Budget& budget) const {
    Field later = zeros();
    for (std::size_t left = steps; left-- > 0;) {
      if (budget.cut_short()) return {};
      const Field onward = mixed(later, false);
      later = zeros();
      for_each_record(left % classes_.steps.size(), [&](std::size_t own, std::size_t step, double weight) {
        const std::ptrdiff_t jump = jump_of(system_.net_w(step));
        for (std::ptrdiff_t level = 0; level <= top_; ++level) {
          const bool sheds = outcome(level, step).sums[kShortSteps] > 0;
          later[own][place(level)] +=
              weight * (sheds ? 1 : onward[own][place(std::clamp<std::ptrdiff_t>(level + jump, 0, top_))]);
        }
      });
    }
    std::vector<double> chances(place(top_) + 1 - place(0));
    for (std::size_t own = 0; const double share : classes_.initial()) {
      for (std::size_t level = 0; level < chances.size(); ++level)
        chances[level] = std::min(chances[level] + share * later[own][place(0) + level], 1.0);
      ++own;
    }
    return chances;
  }

  /// Repeats the day until its law at midnight stays put. Returns false if the budget ran out first.
  bool settle(Budget& budget) {
    law_ = zeros();
    const std::ptrdiff_t start =
        std::min(static_cast<std::ptrdiff_t>(system_.start().charge / quantum_), top_);
    for (std::size_t own = 0; const double share : classes_.initial()) law_[own++][place(start)] = share;
    for (double change = 1; change > 1e-11;) {
      if (budget.exhausted()) return false;
      const Field before = law_;
      for (std::size_t time = 0; time < classes_.steps.size(); ++time) advance(time);
      change = 0;
      for (std::size_t own = 0; own < classes(); ++own)
        change += std::transform_reduce(before[own].begin(), before[own].end(), law_[own].begin(), 0.0,
                                        std::plus{}, [](double a, double b) { return std::abs(a - b); });
      budget.spend(system_.steps() * before.front().size());
      budget.show(fmt::format("the law still changes by {:.1e} a day", change));
    }
    return true;
  }

  /// The sums that one more day is expected to add, scaled to so many steps.
  State expected_sums(double steps) {
    State total;
    for (std::size_t time = 0; time < classes_.steps.size(); advance(time++)) {
      for_each_record(time, [&](std::size_t own, std::size_t step, double weight) {
        for (std::ptrdiff_t level = -debts_; level <= top_; ++level) {
          const double share =
              weight * law_[own][place(level)] * steps / static_cast<double>(classes_.steps.size());
          State one = level >= 0 ? outcome(level, step) : State{};
          if (const std::ptrdiff_t next = debts_ > 0 ? next_level(level, step) : 0; next < 0) {
            one.sums[kShortSteps] = 1;
            one.sums[kUnserved] = static_cast<double>(-next) * quantum_;
          }
          for (int sum = 0; sum < kSums; ++sum) total.sums[sum] += share * one.sums[sum];
        }
      });
    }
    return total;
  }

 private:
  [[nodiscard]] std::size_t place(std::ptrdiff_t level) const {
    return static_cast<std::size_t>(level + debts_);
  }
  [[nodiscard]] Field zeros() const { return {classes(), std::vector<double>(place(top_) + 1)}; }

  [[nodiscard]] std::ptrdiff_t levels_in(double energy) const {
    return static_cast<std::ptrdiff_t>(
        std::clamp(std::floor(energy / quantum_ + kOnLevel), -2 * kMostLevels, 2 * kMostLevels));
  }

  /// The levels that a net power moves a store that is never full or empty.
  [[nodiscard]] std::ptrdiff_t jump_of(double net_w) const {
    plant::BatteryModel<double> boundless = plant_.battery;
    boundless.capacity = boundless.ordinary_capacity = HUGE_VAL;
    const double before = std::max(-net_w, 0.0) * boundless.per_discharge_efficiency;
    double charge = before;
    boundless.step(charge, net_w);
    return levels_in(charge - before);
  }

  [[nodiscard]] State outcome(std::ptrdiff_t level, std::size_t step) const {
    State state{.charge = static_cast<double>(level) * quantum_};
    plant_.step(state, system_.net_w(step));
    return state;
  }

  /// In debt no demand is served, and all generation goes to make it up.
  [[nodiscard]] std::ptrdiff_t next_level(std::ptrdiff_t level, std::size_t step) const {
    const std::ptrdiff_t next =
        level + jump_of(system_.net_w(step) + (level < 0 ? system_.drawn_w(step) : 0));
    return std::clamp(level >= 0 && next < 0 ? levels_in(-outcome(level, step).sums[kUnserved]) : next,
                      -debts_, top_);
  }

  template <class Visit>
  void for_each_record(std::size_t time, const Visit& visit) const {
    for (std::size_t own = 0; own < classes(); ++own) {
      const std::vector<std::size_t>& members = classes_.steps[time][own];
      for (const std::size_t step : members) visit(own, step, 1 / static_cast<double>(members.size()));
    }
  }

  /// Moves a law on by the classes' transitions, or a chance back.
  [[nodiscard]] Field mixed(const Field& field, bool forward) const {
    Field out = zeros();
    for (std::size_t from = 0; from < classes(); ++from) {
      for (std::size_t to = 0; to < classes(); ++to) {
        if (const double chance = classes_.transitions[from][to]; chance > 0)
          add(field[forward ? from : to], chance, out[forward ? to : from].data());
      }
    }
    return out;
  }

  static void add(std::span<const double> from, double weight, double* __restrict to) {
    for (std::size_t i = 0; i < from.size(); ++i) to[i] += weight * from[i];
  }

  void advance(std::size_t time) {
    for (std::vector<double>& law : law_) {
      for (double& chance : law) chance = chance < 1e-200 ? 0 : chance;  // tiny numbers are slow
    }
    Field next = zeros();
    for_each_record(time, [&](std::size_t own, std::size_t step, double weight) {
      const std::span<const double> law = law_[own];
      const std::ptrdiff_t jump = jump_of(system_.net_w(step));
      // The levels from `first` to `end` move by the jump. Those above fill the store, and those below empty
      // it.
      const std::ptrdiff_t first = std::clamp<std::ptrdiff_t>(-jump, 0, top_ + 1);
      const std::ptrdiff_t end = std::clamp<std::ptrdiff_t>(top_ + 1 - jump, first, top_ + 1);
      if (first < end)
        add(law.subspan(place(first), static_cast<std::size_t>(end - first)), weight,
            &next[own][place(first + jump)]);
      next[own].back() += weight * std::reduce(law.begin() + end + debts_, law.end());
      if (debts_ == 0) next[own].front() += weight * std::reduce(law.begin(), law.begin() + first);
      for (std::ptrdiff_t level = -debts_; debts_ > 0 && level < first; ++level)
        next[own][place(next_level(level, step))] += weight * law[place(level)];
    });
    law_ = mixed(next, true);
  }

  const System& system_;
  Classes classes_;
  Plant<double> plant_;
  double quantum_;  ///< In watt-steps.
  std::ptrdiff_t debts_ = 0;
  std::ptrdiff_t top_ = 0;
  Field law_;
};

}  // namespace

Adequacy chain(const System& system, const AdequacyOptions& options, Budget& budget) {
  if (system.scenario().battery.value_or(Battery{}).reserve_fraction > 0)
    refuse("battery.reserve_fraction", "the chain has no reserve; use replay or resample");
  const System hourly = system.on_steps_of(3600, "the chain");
  const double step_h = hourly.timeline().step_h();
  Shedding shedding{options.quantum_kwh.value_or(usual_quantum_kwh(hourly)), 0,
                    step_h * std::max(1.0, std::round(options.horizon_h.value_or(24) / step_h))};
  LevelChain levels(hourly, options, shedding.quantum_kwh);
  shedding.floor_kwh = system.charge_wh(0) / 1000;
  shedding.classes = levels.classes();
  shedding.probability = budget.once("shedding", [&] {
    return levels.shedding(static_cast<std::size_t>(std::llround(shedding.horizon_h / step_h)), budget);
  });
  bool settled = true;
  const Numbers sums = budget.once("long run", [&] {
    settled = levels.settle(budget);
    const State expected = levels.expected_sums(static_cast<double>(hourly.steps()));
    return Numbers(std::begin(expected.sums), std::end(expected.sums));
  });
  State total;
  NumberReader(sums).read_all(total.sums);

  Adequacy result{.shedding = shedding};
  const Figures all = figures_of(total, hourly.coverage());
  result.figures = options.unmet == Unmet::kCarried ? Figures{all.shortfall_hours,
                                                              all.shortfall_time_fraction,
                                                              {},
                                                              all.unserved_kwh,
                                                              all.unserved_fraction}
                                                    : all;
  result.figures.shortfall_events.reset();
  if (hourly.steps() != system.steps())
    result.notes.push_back(fmt::format("chain: it works on the means of {:g} h", step_h));
  result.run = budget.report(settled);
  if (!settled)
    result.run.warnings.emplace_back(
        "the chain has not settled, so its figures are those of its first days, and not of the long run");
  return result;
}

}  // namespace windtail::adequacy_model
