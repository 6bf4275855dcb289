// Turns keys and their values into the scenarios of a sweep or a sizing.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "core/text.hpp"
#include "scenario/model.hpp"
#include "windtail/size.hpp"
#include "windtail/sweep.hpp"

namespace windtail {
namespace {

[[noreturn]] void refuse_size(const std::string& key, double points) {
  refuse(key, fmt::format("makes {:g} points, and a sweep is limited to {}", points, kMaxSweepPoints));
}

void add_range(Variation& variation, const std::string& text) {
  std::vector<double> numbers;
  for (const std::string& part : split_outside_brackets(text, ':')) {
    const scenario::Value value = scenario::parse_value(part);
    const auto* number = std::get_if<double>(&value.content);
    numbers.push_back(number != nullptr ? *number : NAN);
  }
  if (numbers.size() != 3 || !std::isfinite(numbers[0] + numbers[1] + numbers[2])) {
    refuse(variation.key, "a range is three numbers, from:to:step, not \"" + text + "\"");
  }
  const double steps = numbers[2] == 0 ? -1 : std::floor((numbers[1] - numbers[0]) / numbers[2] + 1e-9);
  if (steps < 0)
    refuse(variation.key,
           "the range " + text + " is empty: its step must lead from the first number to the second");
  if (steps + static_cast<double>(variation.values.size()) >= kMaxSweepPoints)
    refuse_size(variation.key, steps + 1);
  for (int i = 0; i <= steps; ++i) {
    const double value = numbers[0] + i * numbers[2];
    variation.values.push_back(
        fmt::format("{:.12g}", std::abs(value) < 1e-9 * std::abs(numbers[2]) ? 0 : value));
  }
}

/// Makes the scenarios of a sweep, one after another. Reading one takes longer than a year's replay, so where
/// only plain numbers differ from the last, it stores those and checks the result.
class Designer {
 public:
  explicit Designer(const ScenarioSource& source) : source_(source) {}

  const Scenario& make(const std::vector<Setting>& set) {
    if (!store(set)) read(set);
    return scenario_;
  }

 private:
  bool store(const std::vector<Setting>& set) {
    if (last_.empty()) return false;
    try {
      for (std::size_t i = 0; i < set.size(); ++i) {
        if (set[i].value == last_[i].value) continue;
        const scenario::Entry entry{lower_case(set[i].key), scenario::parse_value(set[i].value)};
        if (keys_[i].size() != 1 || !keys_[i].front().is_plain_number()) return false;
        keys_[i].front().read({entry, entry.key, keys_[i].front().name});
      }
      scenario::check(scenario_);
    } catch (const InputError&) {
      return false;  // read() takes what is no number, and names the place of a fault
    }
    last_ = set;
    return true;
  }

  void read(const std::vector<Setting>& set) {
    last_.clear();  // in case it is refused, as store() may have changed the scenario
    ScenarioSource changed = source_;
    for (const auto& [key, value] : set) changed = changed.with(key, value);
    scenario_ = changed.resolve();
    last_ = set;
    keys_.clear();
    for (const Setting& setting : set) keys_.push_back(scenario::keys_at(scenario_, setting.key));
  }

  const ScenarioSource& source_;
  Scenario scenario_;
  std::vector<Setting> last_;
  std::vector<scenario::Keys> keys_;  ///< Those of each setting, which point into scenario_.
};

/// Replaces "all" by the key's own list of values.
void spell_out(Variation& variation, const ScenarioSource& source) {
  if (variation.values.size() != 1 || lower_case(variation.values.front()) != "all") return;
  Scenario scenario = source.resolve();
  for (const scenario::Key& key : scenario::keys_at(scenario, variation.key)) {
    if (scenario::Names values = key.all_values(); !values.empty()) variation.values = std::move(values);
  }
}

std::vector<Design> combine(const ScenarioSource& source, std::vector<Variation> variations,
                            std::vector<SkippedDesign>* skipped) {
  double count = 1;
  for (Variation& variation : variations) {
    const auto same = [&](const Variation& other) {
      return scenario::same_key(lower_case(other.key), lower_case(variation.key));
    };
    if (std::ranges::count_if(variations, same) > 1) refuse(variation.key, "is varied twice");
    if (variation.values.empty()) refuse(variation.key, "has no values");
    spell_out(variation, source);
    count *= static_cast<double>(variation.values.size());
  }
  if (count > kMaxSweepPoints) refuse_size("vary", count);

  Designer designer(source);
  std::vector<Design> all;
  const auto points = static_cast<std::size_t>(count);
  all.reserve(points);
  for (std::size_t point = 0; point < points; ++point) {
    std::vector<Setting> set;
    std::size_t stride = points;
    for (const Variation& variation : variations) {
      stride /= variation.values.size();
      set.push_back({variation.key, variation.values[point / stride % variation.values.size()]});
    }
    try {
      all.push_back({set, designer.make(set)});
    } catch (const Infeasible& error) {
      if (skipped == nullptr || (all.empty() && point + 1 == points)) throw;
      skipped->push_back({set, error.cause()});
    }
  }
  return all;
}

}  // namespace

Variation parse_variation(const std::string& text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos)
    refuse("vary", "needs table.key=a,b,c or table.key=from:to:step, not \"" + text + "\"");
  Variation variation{std::string(trimmed(std::string_view(text).substr(0, sign)))};
  for (const std::string& item : split_outside_brackets(text.substr(sign + 1), ',')) {
    if (item.empty()) refuse(variation.key, "has an empty value");
    if (item.find(':') == std::string::npos) {
      variation.values.push_back(item);
    } else {
      add_range(variation, item);
    }
  }
  return variation;
}

std::vector<Design> designs(const ScenarioSource& source, const std::vector<Variation>& variations) {
  return combine(source, variations, nullptr);
}

std::vector<Design> designs(const ScenarioSource& source, const std::vector<Variation>& variations,
                            std::vector<SkippedDesign>& skipped) {
  return combine(source, variations, &skipped);
}

Sizing size(const ScenarioSource& source, const SizeOptions& options) {
  const auto design = [&](double value) { return source.with(options.key, value).resolve(); };
  Scenario largest = design(options.between[1]);
  SizeOptions own = options;
  for (const scenario::Key& key : scenario::keys_at(largest, options.key))
    own.whole = own.whole || key.is_whole;
  return size(design, own);
}

}  // namespace windtail
