// The pictures of `adequacy`.
#include <algorithm>

#include "models/adequacy/sheets/costs.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "models/adequacy/sheets/years.hpp"
#include "sheet/pictures/extremes.hpp"

namespace windtail::adequacy_model {
namespace {

using namespace sheet;

/// Long records are drawn by the extremes of their stretches, which keeps the memory small.
void add_trace(Curve& curve, const std::vector<RecordedMoment>& trace, double RecordedMoment::*member,
               double factor) {
  for (const RecordedMoment& moment : extremes(trace, 20'000, member))
    curve.add(static_cast<double>(moment.time_s), moment.*member / factor);
}

Pictures trace_plots(const std::vector<RecordedMoment>& trace) {
  const Axis time =
      dates(static_cast<double>(trace.front().time_s), static_cast<double>(trace.back().time_s));
  const auto largest = [&](double RecordedMoment::*member) {
    return std::ranges::max(trace, {}, member).*member;
  };
  const Prefix energy = prefix_for(largest(&RecordedMoment::charge_wh));
  Plot charge{"The battery in the replay", time, {fmt::format("Charge, {}Wh", energy.letter)}, {}, 250};
  add_trace(charge.curve("", Colour::kBlue), trace, &RecordedMoment::charge_wh, energy.factor);
  const Prefix power = prefix_for(largest(&RecordedMoment::demand_w));
  Plot unmet{"What it could not give", time, {fmt::format("Power, {}W", power.letter)}, {}, 250};
  if (largest(&RecordedMoment::backup_w) > 0)
    add_trace(unmet.curve("backup", Colour::kGreen), trace, &RecordedMoment::backup_w, power.factor);
  add_trace(unmet.curve("shortfall", Colour::kVermilion), trace, &RecordedMoment::shortfall_w, power.factor);
  return {charge, unmet};
}

Plot months_plot(const std::vector<MonthFigures>& months) {
  std::vector<std::string> names;
  Curve bars{"", Colour::kVermilion, Mark::kBars};
  for (const MonthFigures& month : months) {
    bars.add(static_cast<double>(names.size()), month.figures.shortfall_hours.value());
    names.push_back(month.month);
  }
  return {"When it falls short, by month", categories("Month", names), {"Time short, h"}, {bars}, 250};
}

Plot shedding_plot(const Shedding& shedding) {
  Plot plot{fmt::format("The chain's chance of shedding load within {:g} h", shedding.horizon_h),
            {"Starting charge, kWh"},
            {"Probability", true},
            {},
            280};
  Curve& curve = plot.curve("", Colour::kBlue);
  for (std::size_t level = 0; const double chance : shedding.probability) {
    if (chance > 0) curve.add(shedding.initial_kwh(level), chance);
    ++level;
  }
  return plot;
}

Plot beside_replay(const Adequacy& result) {
  Plot plot{"Beside the replay", categories("", {"time short", "demand unserved"}), {"Share, %"}, {}, 250};
  const auto add = [&](std::string_view name, Colour colour, const Figures& figures) {
    Curve& bars = plot.curve(std::string(name), colour, Mark::kBars);
    for (const Estimate& share : {figures.shortfall_time_fraction.value(), figures.unserved_fraction.value()})
      bars.add(static_cast<double>(bars.points.size()),
               Estimate{100 * share.value, 0, 100 * share.low, 100 * share.high});
  };
  add(method_name(result.method), Colour::kOrange, result.figures);
  add("replay", Colour::kBlue, result.replay.value());
  return plot;
}

}  // namespace

Pictures risk_pictures(const Adequacy& result) {
  Pictures pictures;
  if (result.shedding) pictures.emplace_back(shedding_plot(*result.shedding));
  if (result.months.size() > 1 && result.causes) pictures.emplace_back(months_plot(result.months));
  if (result.replay && !result.synthetic) pictures.emplace_back(beside_replay(result));
  if (!result.trace.empty()) std::ranges::move(trace_plots(result.trace), std::back_inserter(pictures));
  std::ranges::move(year_pictures(result), std::back_inserter(pictures));
  return pictures;
}

Pictures adequacy_pictures(const Adequacy& result) {
  Pictures pictures = risk_pictures(result);
  if (result.replay && result.synthetic) pictures.emplace_back(beside_replay(result));
  if (result.figures.cost_per_year.value_or(Estimate{}).value > 0)
    pictures.emplace_back(cost_plot(result.figures));
  return pictures;
}

}  // namespace windtail::adequacy_model
