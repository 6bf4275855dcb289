// The reports of `risk` and `simulate`: days, step by step.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "report/page.hpp"

namespace windtail {
namespace {

using namespace report;
using SiteDays = std::vector<std::vector<SiteMoment>>;

constexpr std::size_t kMostDays = 20;
constexpr std::array kBadColours{Colour::kVermilion, Colour::kBlue, Colour::kGreen};

/// The first few days stand out, if `highlighted` names them.
template <class Moment, class Value>
void add_days(Plot& plot, const std::vector<std::vector<Moment>>& days, const Value& value,
              const char* highlighted) {
  const std::size_t count = std::min(days.size(), kMostDays);
  for (std::size_t drawn = 0; drawn < count; ++drawn) {
    const std::size_t day =
        (drawn + (count > kBadColours.size() ? kBadColours.size() : 0)) % count;  // those go on top
    const bool stands_out = highlighted != nullptr && day < kBadColours.size();
    Curve& curve = stands_out ? plot.curve(fmt::format("{} {}", highlighted, day + 1), kBadColours.at(day))
                              : plot.curve(drawn > 0                ? ""
                                           : highlighted != nullptr ? "others"
                                                                    : "ordinary days",
                                           Colour::kGrey, Mark::kThin);
    for (const Moment& moment : days[day]) curve.add(moment.time_h, value(moment));
  }
}

std::vector<std::string> site_pictures(const SiteScenario& site, const SiteDays& ordinary,
                                       const SiteDays& marked, const char* name) {
  std::vector<std::string> pictures;
  const auto add = [&](const std::string& title, const char* quantity, const char* unit,
                       double SiteMoment::*member, double threshold_w) {
    double largest = threshold_w;
    for (const SiteDays* days : {&ordinary, &marked}) {
      for (const std::vector<SiteMoment>& day : *days) {
        for (const SiteMoment& moment : day) largest = std::max(largest, std::abs(moment.*member));
      }
    }
    const Prefix prefix = prefix_for(largest);
    Plot plot{title,
              {"time, h"},
              {fmt::format("{}, {}{}", quantity, prefix.letter, unit)},
              {},
              pictures.empty() ? 320.0 : 250.0};
    const auto value = [&](const SiteMoment& moment) { return moment.*member / prefix.factor; };
    add_days(plot, ordinary, value, nullptr);
    add_days(plot, marked, value, name);
    if (threshold_w > 0) {
      Curve& threshold = plot.curve("threshold", Colour::kBlack, Mark::kDashed);
      for (const double time_h : {0.0, site.time.horizon_h})
        threshold.add(time_h, threshold_w / prefix.factor);
    }
    pictures.push_back(draw(plot));
  };
  if (site.event.kind == EventKind::kSpill) {
    add("What the battery cannot take", "spill", "W", &SiteMoment::spill_w, site.event.threshold_w);
  } else {
    add("What the battery cannot give", "shortfall", "W", &SiteMoment::shortfall_w, site.event.threshold_w);
  }
  if (site.battery) add("The battery on the same days", "charge", "Wh", &SiteMoment::charge_wh, 0);
  add("Generation less demand", "net power", "W", &SiteMoment::net_w, 0);
  return pictures;
}

std::vector<std::string> grid_pictures(const GridPaths& grid, const char* name) {
  Plot flows{"The largest flow on any limited line", {"time, h"}, {"flow, MW"}};
  add_days(
      flows, grid.paths,
      [](const GridMoment& now) {
        return std::abs(std::ranges::max(now.flow_mw, {}, [](float mw) { return std::abs(mw); }));
      },
      name);
  Plot charges{"All batteries together", {"time, h"}, {"charge, MWh"}, {}, 250};
  add_days(
      charges, grid.paths,
      [](const GridMoment& now) { return std::reduce(now.charge_mwh.begin(), now.charge_mwh.end()); }, name);
  return {draw(flows), draw(charges)};
}

std::size_t day_count(const Simulation& result) {
  if (result.grid) return result.grid->paths.size();
  if (result.farm) return result.farm->paths.size();
  return result.on_demand ? result.on_demand->count : result.paths.size();
}

}  // namespace

std::string to_html(const RiskResult& result, const SampleDays& days, const Scenario& scenario,
                    const std::string& command) {
  Page page{
      "How likely is the event?",
      fmt::format("The chance of {} is {}.", output::event_text(scenario), chance_text(result.probability)),
      {},
      to_text(result, scenario)};
  if (const auto* grid = std::get_if<GridScenario>(&scenario))
    page.pictures = {risky_lines(*grid, result.lines)};
  if (!days.ordinary.empty())
    page.pictures = site_pictures(std::get<SiteScenario>(scenario), days.ordinary, days.bad, "bad day");
  return html(page, result.run, scenario, command);
}

std::string to_html(const Simulation& result, const Scenario& scenario, const std::string& command) {
  const std::size_t days = day_count(result);
  Page page{"What do days look like?",
            fmt::format("Here are {} of the {} days that were drawn from the model.",
                        std::min(days, kMostDays), days),
            {},
            to_text(result, scenario)};
  if (result.grid) {
    page.pictures = grid_pictures(*result.grid, "day");
  } else if (result.farm) {
    Plot plot{"The farm's output", {"time, h"}, {"power, kW"}};
    add_days(plot, result.farm->paths, std::mem_fn(&FarmMoment::total_kw), "day");
    page.pictures = {draw(plot)};
  } else {
    SiteDays shown;
    for (std::size_t day = 0; day < std::min(days, kMostDays); ++day)
      shown.push_back(result.on_demand ? result.on_demand->draw(day) : result.paths[day]);
    page.pictures = site_pictures(std::get<SiteScenario>(scenario), {}, shown, "day");
  }
  return html(page, result.run, scenario, command);
}

}  // namespace windtail
