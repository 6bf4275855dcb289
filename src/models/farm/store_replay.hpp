// A store between a farm and a steady demand, run through every stretch of the farm's output.
#pragma once

#include "windtail/farm.hpp"
#include "windtail/site.hpp"

namespace windtail::farm {

/// The farm's total, measured or simulated.
struct Output {
  std::vector<std::int64_t> time_s;
  std::vector<double> power_kw;
  std::int64_t step_s = 0;
};

Output total_of(const FarmRecords& records);

class StoreReplay {
 public:
  /// The output must outlive it.
  StoreReplay(const Output& output, double demand_w, const Battery& battery, double horizon_h);

  /// The stretches of one horizon without a gap that it replays, and how many would fit end to end.
  [[nodiscard]] std::size_t windows() const { return starts_.size(); }
  [[nodiscard]] std::size_t separate_windows() const { return separate_; }
  /// With fewer, a share of them says next to nothing.
  static constexpr std::size_t kLeastSeparate = 5;

  /// For each of the times, the share of the windows in which the store has run empty by then. The charge
  /// counts from the battery's floor.
  [[nodiscard]] std::vector<Estimate> empty_by(const std::vector<double>& times_h, double initial_wh) const;

  /// The chances that a model may give in place of one of those shares. They lie in its 95% interval. A model
  /// that was fitted to these very records should come nearer than that, so if the store ran empty in at
  /// least five separate windows' worth, they also lie within a factor of 1.5.
  [[nodiscard]] Pair tolerated(const Estimate& share) const;

 private:
  [[nodiscard]] double hours_to_empty(std::size_t start, double charge_wh) const;

  const Output& output_;
  double capacity_wh_;
  double horizon_h_;
  double step_h_;
  std::size_t steps_;
  std::vector<double> rates_w_;
  /// All that was drawn from the store before each step, and before the end.
  std::vector<double> drawn_wh_{0};
  std::vector<std::size_t> starts_;
  std::size_t separate_ = 0;
};

}  // namespace windtail::farm
