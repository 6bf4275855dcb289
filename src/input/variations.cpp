// Turns keys and their values into the scenarios of a sweep or a sizing.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "core/text.hpp"
#include "input/document.hpp"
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
    const input::Value value = input::parse_value(part);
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
  double count = 1;
  for (const Variation& variation : variations) {
    const auto base = [](const Variation& each) { return input::base_key(each.key).key; };
    if (std::ranges::count(variations, base(variation), base) > 1) refuse(variation.key, "is varied twice");
    if (variation.values.empty()) refuse(variation.key, "has no values");
    count *= static_cast<double>(variation.values.size());
  }
  if (count > kMaxSweepPoints) refuse_size("vary", count);

  std::vector<Design> all;
  for (std::size_t point = 0; point < static_cast<std::size_t>(count); ++point) {
    ScenarioSource changed = source;
    std::vector<Setting> set;
    auto stride = static_cast<std::size_t>(count);
    for (const Variation& variation : variations) {
      stride /= variation.values.size();
      set.push_back({variation.key, variation.values[point / stride % variation.values.size()]});
      changed = changed.with(set.back().key, set.back().value);
    }
    all.push_back({set, changed.resolve()});
  }
  return all;
}

Sizing size(const ScenarioSource& source, const SizeOptions& options) {
  return size([&](double value) { return source.with(options.key, value).resolve(); }, options);
}

}  // namespace windtail
