// Each amount takes the prefix that suits it.
#include "questions/sheets/plant_words.hpp"

#include <fmt/format.h>

#include "sheet/words.hpp"

namespace windtail::questions {

using sheet::amount_text;

std::string parts_text(const PlantParts& parts) {
  std::vector<std::string> words;
  if (parts.panels_w > 0) words.push_back(amount_text(parts.panels_w, "W") + " of panels");
  if (parts.turbines_w > 0) {
    words.push_back(parts.turbines > 1 ? fmt::format("{:g} turbines of {}", parts.turbines,
                                                     amount_text(parts.turbines_w / parts.turbines, "W"))
                                       : amount_text(parts.turbines_w, "W") + " of wind power");
  }
  if (parts.base_w > 0) words.push_back("a steady supply of " + amount_text(parts.base_w, "W"));
  if (parts.battery && parts.battery->capacity_wh > 0)
    words.push_back("a battery of " + amount_text(parts.battery->capacity_wh, "Wh") +
                    (parts.battery->power_w ? " at " + amount_text(*parts.battery->power_w, "W") : ""));
  for (const std::string& other : parts.others) {
    if (!other.empty()) words.push_back(other);
  }
  return words.empty() ? "no supply at all" : sheet::and_list(words);
}

std::string battery_text(const Battery& battery) {
  std::vector<std::string> traits{"evens out every surplus and deficit that it can"};
  if (const double kept = battery.charge_efficiency * battery.discharge_efficiency; kept < 1)
    traits.push_back(fmt::format("gives back {:.3g}% of what it takes", 100 * kept));
  if (battery.minimum_fraction > 0)
    traits.push_back(fmt::format("is never drawn below {:g}%", 100 * *battery.minimum_fraction));
  if (battery.reserve_fraction > 0)
    traits.push_back(fmt::format("keeps {:g}% free for large surpluses", 100 * battery.reserve_fraction));
  return "The battery " + sheet::and_list(traits) + ".";
}

std::string horizon_text(const Time& time) {
  return fmt::format("It is followed for {:g} h, in steps of {:.3g} min.", time.horizon_h, 60 * time.step_h);
}

}  // namespace windtail::questions
