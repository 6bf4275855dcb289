// People count hidden states and turbines from 1.
#include "models/farm/sheets/days.hpp"

#include "questions/sheets/days.hpp"

namespace windtail::farm {

questions::Days listed_days(const FarmPaths& days) {
  std::vector<questions::DayColumn<FarmMoment>> columns{
      {"time_h", &FarmMoment::time_h},
      {"hidden", [](const FarmMoment& now) { return static_cast<double>(now.hidden + 1); }},
      {"total_kw", &FarmMoment::total_kw}};
  for (std::size_t i = 0; i < days.paths.at(0).at(0).turbine_kw.size(); ++i)
    columns.push_back(
        {fmt::format("turbine_{}_kw", i + 1), [=](const FarmMoment& now) { return now.turbine_kw[i]; }});
  const auto pictures = [&days] {
    sheet::Plot plot{"The farm's output", {"Time, h"}, {"Power, kW"}};
    questions::draw_days(plot, days.paths, std::mem_fn(&FarmMoment::total_kw), "day");
    return sheet::Pictures{plot};
  };
  return {questions::list_days(columns, days.paths), pictures};
}

}  // namespace windtail::farm
