// A failed poll is often logged as 0, and a garbled one as anything.
#include "records/quantity/glitches.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "records/clock/order.hpp"

namespace windtail::records {

double large_change(const Series& readings, bool as_rate) {
  constexpr std::size_t kMostLooks = 20'000;
  std::vector<double> sizes;
  const std::vector<double>& values = readings.values;
  for (std::size_t i = 1; i < values.size(); i += (values.size() / kMostLooks) | 1) {
    const double seconds = as_rate ? static_cast<double>(readings.time_s[i] - readings.time_s[i - 1]) : 1;
    const bool touches_drop = is_drop(values[i - 1], values[i]) || values[i - 1] == 0;
    if (values[i] != values[i - 1] && !touches_drop)
      sizes.push_back(std::abs(values[i] - values[i - 1]) / seconds);
  }
  if (sizes.empty()) return HUGE_VAL;
  const auto ninth = sizes.begin() + (std::ssize(sizes) - 1) * 9 / 10;
  std::ranges::nth_element(sizes, ninth);
  return *ninth;
}

std::size_t end_of_glitch(const std::vector<double>& values, std::size_t first, double large) {
  constexpr double kFarOff = 20;
  constexpr std::size_t kLongestSpike = 6;
  const double before = values[first - 1];
  std::size_t end = first;
  if (values[first] == 0 && before > 0) {
    while (end < values.size() && values[end] == 0) ++end;
    // After a real reset the register climbs anew. Zeros at the very end are a glitch only from a great
    // height.
    return (end < values.size() ? values[end] >= 0.9 * before : before > kFarOff * kFarOff * large) ? end
                                                                                                    : first;
  }
  const double jump = std::abs(values[first] - before);
  if (jump <= kFarOff * large) return first;
  while (++end < std::min(values.size(), first + kLongestSpike + 1)) {
    if (10 * std::abs(values[end] - before) < jump) return end;
  }
  return first;
}

void drop_glitches(Series& readings, Log& log) {
  const double large = large_change(readings, false);
  std::vector<bool> glitch(readings.values.size());
  for (std::size_t i = 1; i < glitch.size(); ++i) {
    for (const std::size_t end = end_of_glitch(readings.values, i, large); i < end; ++i) glitch[i] = true;
  }
  const auto first = static_cast<std::size_t>(std::ranges::find(glitch, true) - glitch.begin());
  if (first == glitch.size()) return;
  const std::string when = time_text(readings.time_s[first]);
  const std::size_t count = keep_if(readings, [&](std::size_t i) { return !glitch[i]; });
  log.note(fmt::format(
      "left out {} of the readings as glitches, after which the register went on as before, first at {}",
      count, when));
}

}  // namespace windtail::records
