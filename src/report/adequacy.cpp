// The report of `adequacy`.
#include <algorithm>
#include <utility>

#include "output/figures.hpp"
#include "report/extremes.hpp"
#include "report/page.hpp"

namespace windtail {
namespace {

using namespace report;

/// Long records are drawn by the extremes of their stretches, which keeps the memory small.
void add_trace(Curve& curve, const std::vector<RecordedMoment>& trace, double RecordedMoment::*member,
               double factor) {
  for (const RecordedMoment& moment : extremes(trace, 20'000, member))
    curve.add(static_cast<double>(moment.time_s), moment.*member / factor);
}

std::vector<std::string> trace_pictures(const std::vector<RecordedMoment>& trace) {
  const Axis time =
      dates(static_cast<double>(trace.front().time_s), static_cast<double>(trace.back().time_s));
  const auto largest = [&](double RecordedMoment::*member) {
    return std::ranges::max(trace, {}, member).*member;
  };
  const Prefix energy = prefix_for(largest(&RecordedMoment::charge_wh));
  Plot charge{"The battery in the replay", time, {fmt::format("charge, {}Wh", energy.letter)}, {}, 250};
  add_trace(charge.curve("", Colour::kBlue), trace, &RecordedMoment::charge_wh, energy.factor);
  const Prefix power = prefix_for(largest(&RecordedMoment::demand_w));
  Plot unmet{"What it could not give", time, {fmt::format("power, {}W", power.letter)}, {}, 250};
  if (largest(&RecordedMoment::backup_w) > 0)
    add_trace(unmet.curve("backup", Colour::kGreen), trace, &RecordedMoment::backup_w, power.factor);
  add_trace(unmet.curve("shortfall", Colour::kVermilion), trace, &RecordedMoment::shortfall_w, power.factor);
  return {draw(charge), draw(unmet)};
}

std::string months_picture(const std::vector<MonthFigures>& months) {
  std::vector<std::string> names;
  Curve bars{"", Colour::kVermilion, Mark::kBars};
  for (const MonthFigures& month : months) {
    bars.add(static_cast<double>(names.size()), month.figures.shortfall_hours.value());
    names.push_back(month.month);
  }
  return draw(Plot{"By month", categories("month", names), {"time short, h"}, {bars}, 250});
}

std::string shedding_picture(const Shedding& shedding) {
  Plot plot{fmt::format("The chain's chance of shedding load within {:g} h", shedding.horizon_h),
            {"starting charge, kWh"},
            {"probability", true},
            {},
            280};
  Curve& curve = plot.curve("", Colour::kBlue);
  for (double level = 0; const double chance : shedding.probability) {
    if (chance > 0) curve.add(level * shedding.quantum_kwh, chance);
    ++level;
  }
  return draw(plot);
}

std::string beside_replay(const Adequacy& result) {
  Plot plot{"Beside the replay", categories("", {"time short", "demand unserved"}), {"share, %"}, {}, 250};
  const auto add = [&](std::string_view name, Colour colour, const Figures& figures) {
    Curve& bars = plot.curve(std::string(name), colour, Mark::kBars);
    for (const Estimate& share : {figures.shortfall_time_fraction.value(), figures.unserved_fraction.value()})
      bars.add(static_cast<double>(bars.points.size()),
               Estimate{100 * share.value, 0, 100 * share.low, 100 * share.high});
  };
  add(method_name(result.method), Colour::kOrange, result.figures);
  add("replay", Colour::kBlue, result.replay.value());
  return draw(plot);
}

}  // namespace

std::string to_html(const Adequacy& result, const Scenario& scenario, const std::string& command) {
  const Figures& figures = result.figures;
  Page page{
      "How does this system fare on the records?",
      fmt::format(
          "By {}, {}it is short for {} of {} hours, and leaves {} kWh unserved, or {:.3g}% of the demand.",
          method_name(result.method),
          figures.store_kwh ? "with a store of " + output::figure_text(*figures.store_kwh) + " kWh " : "",
          output::figure_text(figures.shortfall_hours.value()), output::figure_text({result.coverage.hours}),
          output::figure_text(figures.unserved_kwh.value()), 100 * figures.unserved_fraction.value().value),
      {},
      to_text(result, scenario)};
  if (result.replay) page.pictures.push_back(beside_replay(result));
  if (result.shedding) page.pictures.push_back(shedding_picture(*result.shedding));
  if (!result.trace.empty())
    std::ranges::copy(trace_pictures(result.trace), std::back_inserter(page.pictures));
  if (result.months.size() > 1) page.pictures.push_back(months_picture(result.months));
  return html(page, result.run, scenario, command);
}

}  // namespace windtail
