// A finished estimate, as a checkpoint keeps it.
#pragma once

#include "core/numbers.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

inline Numbers to_numbers(const RiskResult& result) {
  Numbers numbers;
  const auto add = [&](const Estimate& estimate) {
    append(numbers, estimate.value, estimate.std_error, estimate.low, estimate.high);
  };
  append(numbers, static_cast<int>(result.method), result.paths, result.replicas,
         result.ideal_rel_error.value_or(0), result.levels.size());
  append_all(numbers, result.levels);
  add(result.probability);
  for (const LineShare& line : result.lines) {
    append(numbers, line.index);
    add(line.share);
  }
  return numbers;
}

inline RiskResult from_numbers(const Numbers& numbers, const RunReport& run) {
  NumberReader next(numbers);
  const auto take_estimate = [&] { return Estimate{next.take(), next.take(), next.take(), next.take()}; };
  RiskResult result{.method = static_cast<Method>(next.take<int>()), .run = run};
  next.read(result.paths, result.replicas);
  if (const double ideal = next.take(); ideal > 0) result.ideal_rel_error = ideal;
  result.levels = next.take_some(next.take<std::size_t>());
  result.probability = take_estimate();
  while (!next.done()) result.lines.push_back({next.take<std::size_t>(), "", take_estimate()});
  return result;
}

}  // namespace windtail::estimate
