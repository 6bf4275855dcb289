// Measured powers are averaged onto the scenario's steps. Whatever was not measured comes from the model.
#include "models/site/windows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "core/statistics.hpp"
#include "models/site/model.hpp"
#include "plant/parts.hpp"
#include "windtail/error.hpp"

namespace windtail::site {
namespace {

/// A measured series as a contribution to the net power.
class Contribution {
 public:
  Contribution(const Series& series, std::function<double(double)> net_w)
      : series_(series), net_w_(std::move(net_w)) {}

  [[nodiscard]] const Series& series() const { return series_; }

  /// Adds its mean over each step, and returns false if a record is missing.
  bool add(double start_s, double step_s, std::vector<double>& net_w) const {
    const std::vector<std::int64_t>& times = series_.time_s;
    const auto record_s = static_cast<double>(series_.step_s);
    // A record lasts until the next, so that a clock that jitters leaves no holes.
    const auto end_of = [&](std::size_t i) {
      const bool joined = i + 1 < times.size() && 2 * (times[i + 1] - times[i]) < 3 * series_.step_s;
      return joined ? static_cast<double>(times[i + 1]) : static_cast<double>(times[i]) + record_s;
    };
    auto record =
        static_cast<std::size_t>(std::ranges::upper_bound(times, std::llround(start_s)) - times.begin());
    if (record-- == 0) return false;
    for (std::size_t step = 0; step < net_w.size(); ++step) {
      const double from = start_s + static_cast<double>(step) * step_s;
      const double slack = 1e-3 * std::min(step_s, record_s);
      double energy = 0;
      double covered = 0;
      for (double at = from; at < from + step_s - slack;) {
        if (end_of(record) <= at + slack &&
            (++record == times.size() || static_cast<double>(times[record]) > at + 2 * slack))
          return false;
        const double span = std::min(end_of(record), from + step_s) - at;
        if (span <= 0) continue;
        // A running mean, which is exact where one record fills the step.
        covered += span;
        energy += (net_w_(series_.values[record]) - energy) * (span / covered);
        at += span;
      }
      net_w[step] += energy;
    }
    return true;
  }

 private:
  const Series& series_;
  std::function<double(double)> net_w_;
};

class Replay {
 public:
  Replay(const SiteScenario& site, const Measurements& measured)
      : site_(site),
        rest_(unmeasured(site, measured)),
        battery_(build_battery<double>(site.battery.value_or(Battery{}), site.event, site.time.step_h)) {
    if (measured.wind && site.turbine) {
      const double height_m = measured.wind->height_m.value_or(site.wind.value_or(Wind{}).height_m);
      parts_.emplace_back(*measured.wind, plant::power_curve(*site.turbine, height_m));
    }
    if (measured.demand) parts_.emplace_back(*measured.demand, [](double demand_w) { return -demand_w; });
    if (measured.solar && site.panels) {
      const double scale = measured.solar->peak > 0 ? site.panels->peak_w / measured.solar->peak : 0;
      parts_.emplace_back(*measured.solar, [scale](double value) { return scale * std::max(value, 0.0); });
    }
  }

  [[nodiscard]] const std::vector<Contribution>& parts() const { return parts_; }
  [[nodiscard]] std::uint64_t steps() const { return static_cast<std::uint64_t>(rest_.step().steps); }

  /// Nothing if the records have a gap in the window.
  [[nodiscard]] std::optional<bool> hits(double start_s, const PathNoise& noise) const {
    std::vector<double> net_w(steps());
    for (const Contribution& part : parts_) {
      if (!part.add(start_s, site_.time.step_h * 3600, net_w)) return {};
    }
    const Site rest = rest_.step();
    auto add_rest = [&](const SiteView<float>& now) {
      if (now.step < rest.steps) net_w[static_cast<std::size_t>(now.step)] += now.outcome.net_w;
    };
    float state[Site::kWords];
    rest.start(state, noise);
    for (std::int32_t block = 0; block < rest.blocks(); ++block) rest.advance(state, noise, block, add_rest);

    double charge = usable_start(site_.battery.value_or(Battery{})) * battery_.capacity;
    return std::ranges::any_of(net_w, [&](double offered_w) {
      // Records hold exact ties, which rounding must not decide.
      const double rounding_w = 1e-7 * std::abs(offered_w);
      const double toward_w = rest.direction * battery_.step(charge, offered_w).residual;
      return toward_w > rounding_w && toward_w >= site_.event.threshold_w - rounding_w;
    });
  }

 private:
  static SiteModel unmeasured(SiteScenario site, const Measurements& measured) {
    if (measured.wind) site.wind.reset();
    if (measured.demand) site.demand = ConstantDemand{};
    if (measured.solar) site.solar.reset();
    return SiteModel(site);
  }

  const SiteScenario& site_;
  SiteModel rest_;
  BatteryModel<double> battery_;
  std::vector<Contribution> parts_;
};

}  // namespace

std::vector<Window> replay_windows(const SiteScenario& site, const Measurements& measurements,
                                   std::uint64_t seed, Budget& budget) {
  const Replay replay(site, measurements);
  double first_s = -1e18;
  double end_s = 1e18;
  double record_s = 0;
  for (const Contribution& part : replay.parts()) {
    const Series& series = part.series();
    first_s = std::max(first_s, static_cast<double>(series.time_s.front()));
    end_s = std::min(end_s, static_cast<double>(series.time_s.back() + series.step_s));
    record_s = std::max(record_s, static_cast<double>(series.step_s));
    if (first_s >= end_s)
      throw InputError({series.file}, "", "does not overlap in time with the other records");
  }

  // A model that follows the clock speaks of windows from its own hour. Any other holds for all of them.
  const double horizon_s = site.time.horizon_h * 3600;
  double stride_s = record_s * std::max(1.0, std::floor(horizon_s / 24 / record_s));
  if ((site.solar && site.panels) || std::holds_alternative<ProfileDemand>(site.demand)) {
    stride_s = kDayS;
    first_s = std::ceil(first_s / kDayS - site.time.start_hour / 24) * kDayS + site.time.start_hour * 3600;
  }
  std::vector<Window> windows;
  const double count = std::floor((end_s - first_s - horizon_s) / stride_s) + 1;
  for (std::uint64_t number = 0; static_cast<double>(number) < count && !budget.exhausted(); ++number) {
    const double start_s = first_s + static_cast<double>(number) * stride_s;
    const std::optional<bool> hit =
        replay.hits(start_s, PathNoise::numbered({seed, Purpose::kWindows}, number));
    if (!hit) continue;
    windows.push_back({std::llround(start_s), *hit});
    budget.spend(replay.steps());
    budget.show("replaying the records", {},
                (count - static_cast<double>(number)) * static_cast<double>(replay.steps()));
  }
  return windows;
}

}  // namespace windtail::site
