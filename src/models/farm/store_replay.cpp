// Each record's power holds through its step, so the store may run empty within one.
#include "models/farm/store_replay.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "estimate/windows.hpp"
#include "plant/parts.hpp"

namespace windtail::farm {

Output total_of(const FarmRecords& records) {
  Output output{records.time_s, std::vector<double>(records.time_s.size()), records.step_s};
  for (const std::vector<double>& powers : records.power_kw)
    std::ranges::transform(output.power_kw, powers, output.power_kw.begin(), std::plus{});
  return output;
}

StoreReplay::StoreReplay(const Output& output, double demand_w, const Battery& battery, double horizon_h)
    : output_(output),
      capacity_wh_(plant::usable_wh(battery)),
      horizon_h_(horizon_h),
      step_h_(static_cast<double>(output.step_s) / kHourS),
      steps_(static_cast<std::size_t>(std::clamp(std::ceil(horizon_h / step_h_ - 1e-9), 1.0, 1e15))),
      rates_w_(output.power_kw) {
  for (double& power : rates_w_) power = 1000 * power - demand_w;
  rates_w_ = plant::free_rates_w(battery, std::move(rates_w_));
  drawn_wh_.reserve(rates_w_.size() + 1);
  for (const double rate_w : rates_w_)
    drawn_wh_.push_back(drawn_wh_.back() - std::min(rate_w, 0.0) * step_h_);
  // Windows that start closer together than this are all but the same.
  constexpr std::size_t kStartsInHorizon = 24;
  const std::size_t stride = std::max<std::size_t>(steps_ / kStartsInHorizon, 1);
  for (std::size_t i = 0, unbroken = 0; i < output.time_s.size(); ++i) {
    const bool goes_on = i > 0 && is_about_a_step(output.time_s[i] - output.time_s[i - 1], output.step_s);
    unbroken = goes_on ? unbroken + 1 : 1;
    if (unbroken >= steps_ && (unbroken - steps_) % stride == 0) starts_.push_back(i + 1 - steps_);
    if (unbroken % steps_ == 0) ++separate_;
  }
}

Pair StoreReplay::tolerated(const Estimate& share) const {
  constexpr double kMostFactor = 1.5;
  if (share.value * static_cast<double>(separate_) < kLeastSeparate) return {share.low, share.high};
  return {std::max(share.low, share.value / kMostFactor), std::min(share.high, share.value * kMostFactor)};
}

double StoreReplay::hours_to_empty(std::size_t start, double charge_wh) const {
  // Most windows are over early, once the charge exceeds all that is still to be drawn. The margin covers the
  // rounding of those long sums.
  const double drawn_at_end_wh = drawn_wh_[start + steps_] * (1 + 1e-9);
  for (std::size_t step = 0; step < steps_ && charge_wh <= drawn_at_end_wh - drawn_wh_[start + step];
       ++step) {
    const double rate_w = rates_w_[start + step];
    if (rate_w < 0 && charge_wh + rate_w * step_h_ <= 0)
      return static_cast<double>(step) * step_h_ - charge_wh / rate_w;
    charge_wh = std::min(charge_wh + rate_w * step_h_, capacity_wh_);
  }
  return HUGE_VAL;
}

std::vector<Estimate> StoreReplay::empty_by(const std::vector<double>& times_h, double initial_wh) const {
  std::vector<double> hours;
  std::vector<estimate::Window> windows;
  for (const std::size_t start : starts_) {
    hours.push_back(hours_to_empty(start, initial_wh));
    windows.push_back({output_.time_s[start]});
  }
  std::vector<Estimate> shares;
  for (const double time_h : times_h) {
    for (std::size_t i = 0; i < windows.size(); ++i) windows[i].hit = hours[i] <= time_h;
    shares.push_back(estimate::share_of_hits(windows, horizon_h_));
  }
  return shares;
}

}  // namespace windtail::farm
