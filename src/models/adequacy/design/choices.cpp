// A key can be chosen if more of it is a larger part, and a price applies to it.
#include "models/adequacy/design/choices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "core/text.hpp"
#include "models/adequacy/costs.hpp"
#include "models/adequacy/system.hpp"

namespace windtail {
namespace adequacy_model {
namespace {

template <class Part>
Part& needed(std::optional<Part>& part, const char* what) {
  if (!part) refuse("choose", fmt::format("needs {} in the scenario", what));
  return *part;
}

template <class Part>
Part& added(std::optional<Part>& part) {
  return part ? *part : part.emplace();
}

Generator& own_kind(RecordsScenario& given) {
  return needed(needed(given.generators, "a table [generators]").own,
                "generators.capacity_kw and its mean times");
}

double& rated_w(RecordsScenario& given) {
  auto* ramp = std::get_if<RampCurve>(&needed(given.turbine, "a table [turbine]").curve);
  if (ramp == nullptr)
    refuse("turbine.rated_w", "cannot be chosen for a measured curve; choose turbine.count");
  return ramp->rated_w;
}

struct Choosable {
  const char* key;
  double& (*member)(RecordsScenario&);
  const char* price;  ///< What would give it one.
  bool is_whole = false;
};

using Given = RecordsScenario;
const std::array<Choosable, 12> kChoosable{{
    {"panels.peak_kw", [](Given& given) -> double& { return added(given.panels).peak_w; },
     "costs.panels.per_kw, and a table [solar]"},
    {"solar.count", [](Given& given) -> double& { return needed(given.solar, "a table [solar]").count; },
     "costs.panels.per_kw"},
    {"turbine.count",
     [](Given& given) -> double& { return needed(given.turbine, "a table [turbine]").count; },
     "costs.turbine.each or per_kw, and a speed in [wind]", true},
    {"turbine.rated_kw", rated_w, "costs.turbine.per_kw"},
    {"wind.count", [](Given& given) -> double& { return needed(given.wind, "a table [wind]").count; },
     "costs.turbine.each or per_kw"},
    {"battery.capacity_kwh", [](Given& given) -> double& { return added(given.battery).capacity_wh; },
     "costs.battery.per_kwh"},
    {"battery.power_kw",
     [](Given& given) -> double& { return added(needed(given.battery, "a table [battery]").power_w); },
     "costs.battery.per_kw"},
    {"battery.discharge_power_kw",
     [](Given& given) -> double& {
       return added(needed(given.battery, "a table [battery]").discharge_power_w);
     },
     "costs.battery.per_kw"},
    {"backup.power_kw", [](Given& given) -> double& { return added(given.backup).power_w; },
     "costs.backup.per_kw"},
    {"backup.tank_l",
     [](Given& given) -> double& { return added(needed(given.backup, "a table [backup]").tank_l); },
     "costs.backup.per_l"},
    {"generators.count", [](Given& given) -> double& { return own_kind(given).count; },
     "costs.generators.each or per_kw", true},
    {"generators.capacity_kw", [](Given& given) -> double& { return own_kind(given).capacity_w; },
     "costs.generators.per_kw"},
}};

const Choosable& choosable(const std::string& key) {
  std::vector<std::string> names;
  for (const Choosable& each : kChoosable) {
    if (scenario::same_key(each.key, lower_case(key))) return each;
    names.emplace_back(each.key);
  }
  refuse(key, fmt::format("cannot be chosen; those that can are {}", fmt::join(names, ", ")));
}

}  // namespace

void check_choices(const std::vector<Choice>& choices) {
  if (choices.empty() || choices.size() > kMaxChoices)
    refuse("choose", fmt::format("needs from 1 to {} keys, not {}", kMaxChoices, choices.size()));
  for (const Choice& choice : choices) {
    const auto is_same = [&](const Choice& other) { return &choosable(other.key) == &choosable(choice.key); };
    if (std::ranges::count_if(choices, is_same) > 1) refuse(choice.key, "is chosen twice");
    if (!(choice.from < choice.to) || !std::isfinite(choice.to))
      refuse(choice.key, fmt::format("the range from {:g} to {:g} is empty; give its lower end first",
                                     choice.from, choice.to));
    if (choice.from < 0) refuse(choice.key, fmt::format("cannot be below 0, as {:g} is", choice.from));
    if (choice.step && !(*choice.step > 0 && *choice.step <= choice.to - choice.from))
      refuse(choice.key, fmt::format("needs a step above 0 that fits in its range, not {:g}", *choice.step));
    const double step = choice.step.value_or(1);
    if (&choosable(choice.key) == &choosable("generators.count") && step != std::floor(step))
      refuse(choice.key, "needs a whole step");
  }
}

Scenario largest_plant(ScenarioSource source, const std::vector<Choice>& choices) {
  check_choices(choices);
  for (const Choice& choice : choices) source = source.with(choice.key, choice.to);
  return source.resolve();
}

PlantSpace::PlantSpace(const RecordsScenario& scenario, const std::vector<Choice>& choices)
    : scenario_(scenario) {
  check_choices(choices);
  if (!scenario.costs)
    refuse("costs", "the table [costs] is missing, and without prices every plant is free");
  for (const Choice& choice : choices) {
    const Choosable& key = choosable(choice.key);
    setters_.push_back({key.member, scenario::base_key(lower_case(choice.key)).factor});
    Span span{choice.from, choice.to, choice.step.value_or(key.is_whole ? 1 : 0)};
    span.to = span.step > 0 ? span.nearest(span.to) : span.to;
    if (span.to == span.from) refuse(choice.key, "has no second whole value in its range; give a step");
    box_.push_back(span);
  }
  // The battery's own size comes first, as its other keys need the table.
  if (std::ranges::any_of(choices, [](const Choice& choice) {
        return &choosable(choice.key) == &choosable("battery.capacity_wh");
      }))
    added(scenario_.battery);
  const RecordsScenario most = plant(largest());
  check(most);
  for (std::size_t key = 0; key < choices.size(); ++key) {
    Values less = largest();
    less[key] = box_[key].from;
    const RecordsScenario least = plant(less);
    check(least);
    prices_.push_back((standing_cost_per_year(most) - standing_cost_per_year(least)) /
                      (box_[key].to - box_[key].from));
    if (!(prices_.back() > 0))
      refuse(choices[key].key, fmt::format("has no price, so any amount of it would be free; it needs {}",
                                           choosable(choices[key].key).price));
  }
}

Values PlantSpace::largest() const {
  Values values;
  for (const Span& span : box_) values.push_back(span.to);
  return values;
}

RecordsScenario PlantSpace::plant(const Values& values) const {
  RecordsScenario scenario = scenario_;
  for (std::size_t key = 0; key < values.size(); ++key)
    setters_[key].member(scenario) = setters_[key].factor * values[key];
  return scenario;
}

double PlantSpace::distance(const Values& one, const Values& other) const {
  double sum = 0;
  for (std::size_t key = 0; key < one.size(); ++key) sum += prices_[key] * std::abs(one[key] - other[key]);
  return sum;
}

double PlantSpace::scale(std::size_t key, const questions::Candidate& centre) const {
  const double range = box_[key].to - box_[key].from;
  return std::clamp(std::max(centre.values[key], 0.2 * centre.verdict.cost / prices_[key]), 1e-6 * range,
                    range);
}

}  // namespace adequacy_model

Choice parse_choice(const std::string& text) {
  const std::size_t sign = text.find('=');
  std::vector<std::optional<double>> numbers;
  for (const std::string& part : split_outside_brackets(text.substr(sign + 1), ':'))
    numbers.push_back(to_number<double>(part));
  if (sign == std::string::npos || numbers.size() < 2 || numbers.size() > 3 ||
      std::ranges::count(numbers, std::optional<double>()) > 0)
    throw InputError("needs table.key=from:to or table.key=from:to:step, not \"" + text + "\"");
  return {std::string(trimmed(std::string_view(text).substr(0, sign))), numbers[0].value(),
          numbers[1].value(), numbers.size() == 3 ? numbers[2] : std::nullopt};
}

}  // namespace windtail
