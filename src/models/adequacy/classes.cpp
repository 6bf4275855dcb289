// Ranks the days at each time of day, and counts the moves between classes.
#include "models/adequacy/classes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "core/statistics.hpp"

namespace windtail::adequacy_model {

Classes::Classes(const System& system, std::optional<std::size_t> wanted) {
  const Timeline& timeline = system.timeline();
  std::vector<std::vector<std::size_t>> by_time(static_cast<std::size_t>(kDayS / timeline.step_s));
  for (std::size_t step = 0; step < timeline.steps; ++step)
    by_time[timeline.step_of_day(step)].push_back(step);
  const std::size_t days = std::ranges::min_element(by_time, {}, &std::vector<std::size_t>::size)->size();
  count = wanted.value_or(std::clamp<std::size_t>(days, 1, 16));
  if (days < count)
    refuse("classes",
           fmt::format(
               "records of {} whole days are too short; the chain needs a day for each class, and has {}",
               days, count));

  std::vector<std::size_t> class_of(timeline.steps);
  for (std::vector<std::size_t>& ranked : by_time) {
    std::ranges::stable_sort(ranked, {}, [&](std::size_t step) { return system.net_w(step); });
    steps.emplace_back(count);
    for (std::size_t rank = 0; rank < ranked.size(); ++rank)
      steps.back()[class_of[ranked[rank]] = rank * count / ranked.size()].push_back(ranked[rank]);
  }
  // As in the replay, the stretches follow each other. Closing them to a circle keeps each class's share.
  transitions.assign(count, std::vector<double>(count));
  for (std::size_t step = 0; step < timeline.steps; ++step)
    ++transitions[class_of[step]][class_of[(step + 1) % timeline.steps]];
  for (std::vector<double>& row : transitions) normalize(row);
}

std::vector<double> Classes::initial() const {
  std::vector<double> shares;
  for (const std::vector<std::size_t>& members : steps.front())
    shares.push_back(static_cast<double>(members.size()));
  normalize(shares);
  return shares;
}

}  // namespace windtail::adequacy_model
