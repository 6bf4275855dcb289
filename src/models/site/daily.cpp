// Tabulates solar output and profile demand over the part of the day and the hidden process.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/require.hpp"
#include "models/site/daily_power.hpp"
#include "models/site/parts.hpp"

namespace windtail::site {
namespace {

constexpr std::size_t kMostParts = 288;

void check_parts(std::string_view key, const std::vector<double>& parts, double most) {
  if (parts.empty() || parts.size() > kMostParts) {
    refuse(key, fmt::format("needs 1 to {} entries, one for each equal part of the day", kMostParts));
  }
  for (const double value : parts) require_between(key, value, 0, most);
}

void check_companion(std::string_view key, const std::vector<double>& values, std::size_t parts) {
  if (values.size() != 1 && values.size() != parts)
    refuse(key, fmt::format("needs one number, or one for each of the {} parts of the day", parts));
  check_parts(key, values, 20);
}

DailyModel tabulate(std::size_t parts, const std::function<double(std::size_t, double)>& power_w,
                    double reversion_per_h, const Time& time, std::int32_t steps, TablePool& tables) {
  std::vector<std::int32_t> table_of_part;
  std::int32_t idle_table = -1;
  for (std::size_t part = 0; part < parts; ++part) {
    std::vector<float> values;
    for (int node = 0; node < kTableNodes; ++node) {
      const double z = static_cast<double>(node) / kNodesPerUnit - kTableReach;
      values.push_back(static_cast<float>(std::min(power_w(part, z), kMostWatts)));
    }
    const bool idle = std::ranges::max(values) == 0;
    if (idle && idle_table < 0) idle_table = tables.add(values);
    table_of_part.push_back(idle ? idle_table : tables.add(values));
  }

  std::vector<float> schedule;
  for (std::int32_t step = 0; step <= steps + kBlockSteps; ++step) {  // the last block may overrun
    const double days = (time.start_hour + (step + 0.5) * time.step_h) / 24;
    const auto part = static_cast<std::size_t>(days * static_cast<double>(parts) - 1e-9) % parts;
    schedule.push_back(static_cast<float>(table_of_part[part]));
  }

  // The exact step of the process, which no step length can upset.
  const double keep = std::exp(-reversion_per_h * time.step_h);
  return {.process = {.rate = static_cast<float>(1 - keep),
                      .noise = static_cast<float>(std::sqrt(1 - keep * keep)),
                      .start_std = 1},
          .schedule = tables.add(schedule),
          .idle_table = idle_table};
}

}  // namespace

DailyModel build_profile(const ProfileDemand& demand, const Time& time, std::int32_t steps,
                         TablePool& tables) {
  check_parts("demand.profile_w", demand.profile_w, kMostWatts);
  check_companion("demand.log_std", demand.log_std, demand.profile_w.size());
  if (!demand.shape_map.empty()) require_rising("demand.shape_map", demand.shape_map);
  const auto power_w = [&](std::size_t part, double z) { return profile_power_w(demand, part, z); };
  return tabulate(demand.profile_w.size(), power_w, demand.reversion_per_h, time, steps, tables);
}

DailyModel build_solar(const Solar& solar, double peak_w, const Time& time, std::int32_t steps,
                       TablePool& tables) {
  check_parts("solar.envelope", solar.envelope, 2);
  check_companion("solar.exponent", solar.exponent, solar.envelope.size());
  require_rising("solar.clearness_map", solar.clearness_map);
  for (const Pair& point : solar.clearness_map) require_between("solar.clearness_map", point[1], 0, 2);
  const auto power_w = [&](std::size_t part, double z) { return peak_w * solar_output(solar, part, z); };
  return tabulate(solar.envelope.size(), power_w, solar.reversion_per_h, time, steps, tables);
}

}  // namespace windtail::site
