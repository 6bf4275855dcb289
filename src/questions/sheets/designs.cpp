// Arranges a sweep's points by the values of their keys.
#include "questions/sheets/designs.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "questions/sheets/job.hpp"

namespace windtail::questions {

using namespace sheet;

std::string swept_event_text(const std::vector<Setting>& set, const Scenario& scenario) {
  const bool varies = std::ranges::any_of(set, [](const Setting& setting) {
    return setting.key.starts_with("event.") || setting.key == "time.horizon_h";
  });
  return varies ? "the event" : event_text(scenario);
}

std::string sweep_question(const Term& measure, const std::vector<Setting>& set, const Scenario& scenario) {
  std::vector<std::string> keys;
  for (const Setting& setting : set) keys.push_back("the " + scenario::term_of(scenario, setting.key).noun);
  return fmt::format("How does the {} change with {}?", measure.noun,
                     keys.empty() ? "the design" : and_list(keys));
}

Figure set_figure(const std::vector<Setting>& set) {
  Group keys;
  for (const Setting& setting : set)
    keys.push_back(Figure{setting.key, Typed{setting.value}, setting.key}.csv());
  return {"set", keys};
}

void Outcomes::index(const Scenario& scenario) {
  if (outcomes_.empty()) return;
  const std::vector<Setting>& first = *outcomes_.front().set;
  for (std::size_t key = first.size(); key-- > 0;) {
    Varied& varied = varied_.emplace_back(Varied{key, scenario::term_of(scenario, first[key].key)});
    for (const Outcome& outcome : outcomes_) {
      if (varied.places.emplace(varied.value_at(outcome), varied.values.size()).second)
        varied.values.push_back(varied.value_at(outcome));
    }
  }
  std::ranges::stable_sort(varied_, std::greater{},
                           [](const Varied& varied) { return varied.values.size(); });
}

std::string Outcomes::name_of(const Outcome& outcome, std::size_t skipped) const {
  std::vector<std::string> parts;
  for (std::size_t i = skipped; i < varied_.size(); ++i) {
    const Varied& varied = varied_[i];
    if (i == 0 || varied.values.size() > 1)
      parts.push_back(varied.words.noun + " " + varied.words.amount(varied.value_at(outcome)));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

std::vector<Outcomes::Family> Outcomes::families(std::size_t skipped, std::size_t most) const {
  std::vector<Family> all;
  std::map<std::string, std::size_t> places;
  for (const Outcome& outcome : outcomes_) {
    const auto [found, is_new] = places.emplace(name_of(outcome, skipped), all.size());
    if (is_new) all.push_back({found->first, {}});
    all[found->second].second.push_back(&outcome);
  }
  if (all.size() <= most) return all;
  std::vector<Family> some;
  while (some.size() < most) some.push_back(all[some.size() * (all.size() - 1) / (most - 1)]);
  return some;
}

std::string Outcomes::range_text(const sheet::Term& measure) const {
  if (outcomes_.empty()) return "";
  const auto [best, worst] =
      std::ranges::minmax(outcomes_, {}, [](const Outcome& each) { return each.value.value; });
  return fmt::format("Over {} designs, the {} runs from {}, at {}, to {}.", outcomes_.size(), measure.noun,
                     measure.amount(brief(best.value.value)), name_of(best, 0),
                     measure.amount(brief(worst.value.value)));
}

Pictures Outcomes::curves(const std::string& title, const Axis& measure) const {
  if (varied_.empty()) return {};
  const Varied& along = varied_.front();
  const bool numeric = std::ranges::all_of(
      along.values, [](const std::string& text) { return to_number<double>(text).has_value(); });
  const std::vector<Family> shown = families(1, kColours);
  Plot plot{
      title + (shown.size() * along.values.size() < outcomes_.size() ? ", for some of the designs" : ""),
      numeric ? Axis{along.words.axis()} : categories(along.words.axis(), along.values), measure};
  for (const auto& [name, members] : shown) {
    Curve& curve =
        plot.curve(name, static_cast<Colour>(plot.curves.size()), numeric ? Mark::kLine : Mark::kDots);
    for (const Outcome* outcome : members)
      curve.add(numeric ? to_number<double>(along.value_at(*outcome)).value()
                        : static_cast<double>(along.place_of(*outcome)),
                outcome->value);
    std::ranges::sort(curve.points, {}, &sheet::Point::x);
  }
  return {plot};
}

Pictures Outcomes::curves_and_maps(const std::string& title, const Axis& measure) const {
  Pictures pictures = curves(title, measure);
  if (varied_.size() < 2 || varied_[1].values.size() < 2) return pictures;
  const Varied& across = varied_[0];
  const Varied& up = varied_[1];
  for (const auto& [name, members] : families(2, 3)) {
    HeatMap map{name.empty() ? "Over both keys" : "At " + name,
                categories(across.words.axis(), across.values), categories(up.words.axis(), up.values),
                measure, Rows(up.values.size(), std::vector<double>(across.values.size(), NAN))};
    for (const Outcome* outcome : members)
      map.values[up.place_of(*outcome)][across.place_of(*outcome)] = outcome->value.value;
    pictures.emplace_back(map);
  }
  return pictures;
}

}  // namespace windtail::questions
