// Each picture has the same days, so that a peak in one can be found in the others.
#include "models/site/sheets/days.hpp"

#include <algorithm>
#include <cmath>

#include "questions/sheets/days.hpp"

namespace windtail::site {
namespace {

using namespace sheet;
using SiteDays = std::vector<std::vector<SiteMoment>>;

Pictures day_pictures(const SiteScenario& site, const SiteDays& ordinary, const SiteDays& marked,
                      const char* name) {
  Pictures pictures;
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
              {"Time, h"},
              {fmt::format("{}, {}{}", quantity, prefix.letter, unit)},
              {},
              pictures.empty() ? 320.0 : 250.0};
    const auto value = [&](const SiteMoment& moment) { return moment.*member / prefix.factor; };
    questions::draw_days(plot, ordinary, value, nullptr);
    questions::draw_days(plot, marked, value, name);
    if (threshold_w > 0) {
      Curve& threshold = plot.curve("threshold", Colour::kBlack, Mark::kDashed);
      for (const double time_h : {0.0, site.time.horizon_h})
        threshold.add(time_h, threshold_w / prefix.factor);
    }
    pictures.emplace_back(std::move(plot));
  };
  if (site.event.kind == EventKind::kSpill) {
    add("What the battery cannot take", "Spill", "W", &SiteMoment::spill_w, site.event.threshold_w);
  } else {
    add("What the battery cannot give", "Shortfall", "W", &SiteMoment::shortfall_w, site.event.threshold_w);
  }
  if (site.battery) add("The battery on the same days", "Charge", "Wh", &SiteMoment::charge_wh, 0);
  add("Generation less demand", "Net power", "W", &SiteMoment::net_w, 0);
  return pictures;
}

}  // namespace

Pictures sample_pictures(const SiteScenario& site, const SampleDays& days) {
  return days.ordinary.empty() ? Pictures{} : day_pictures(site, days.ordinary, days.bad, "bad day");
}

questions::Days listed_days(const SiteScenario& site, const Simulation& result) {
  const std::vector<questions::DayColumn<SiteMoment>> columns{
      {"time_h", &SiteMoment::time_h},          {"wind_m_s", &SiteMoment::wind_m_s},
      {"turbine_w", &SiteMoment::turbine_w},    {"solar_w", &SiteMoment::solar_w},
      {"demand_w", &SiteMoment::demand_w},      {"net_w", &SiteMoment::net_w},
      {"charge_wh", &SiteMoment::charge_wh},    {"spill_w", &SiteMoment::spill_w},
      {"shortfall_w", &SiteMoment::shortfall_w}};
  const std::size_t count = result.on_demand ? result.on_demand->count : result.paths.size();
  const auto day = [&result](std::size_t index) {
    return result.on_demand ? result.on_demand->draw(index) : result.paths[index];
  };
  const auto pictures = [&site, count, day] {
    SiteDays shown;
    while (shown.size() < std::min(count, questions::kMostDaysDrawn)) shown.push_back(day(shown.size()));
    return day_pictures(site, {}, shown, "day");
  };
  return {questions::list_days(
              columns, count,
              [day](std::size_t index) { return std::make_shared<std::vector<SiteMoment>>(day(index)); }),
          pictures};
}

}  // namespace windtail::site
