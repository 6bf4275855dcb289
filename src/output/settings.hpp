// The keys that a sweep has set, which come first in each of its rows.
#pragma once

#include "core/text.hpp"
#include "output/csv.hpp"
#include "output/json.hpp"
#include "windtail/sweep.hpp"

namespace windtail::output {

inline Json set_json(const std::vector<Setting>& set) {
  Json keys = Json::object({});
  for (const Setting& setting : set) keys.add({{setting.key, Json::parse_or_quote(setting.value)}});
  return Json::object({{"set", keys}});
}

inline void set_cells(Csv& csv, const std::vector<Setting>& set) {
  for (const Setting& setting : set) {
    const std::optional<double> number = to_number<double>(setting.value);
    number ? csv.number(*number) : csv.text(setting.value);
  }
}

}  // namespace windtail::output
