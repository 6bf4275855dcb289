// A power goes to the nearest level, and a transition is two records one step apart.
#include "models/farm/observations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "core/calendar.hpp"
#include "models/farm/farm.hpp"
#include "models/farm/store_replay.hpp"
#include "windtail/error.hpp"

namespace windtail::farm {

void check_powers(const FarmRecords& records, double rated_kw) {
  const auto fail = [&](const std::string& key, const std::string& cause) {
    throw InputError({records.file}, key, cause);
  };
  if (records.power_kw.empty() || records.power_kw.size() > kMostTurbines ||
      records.turbine_names.size() != records.power_kw.size())
    fail("", fmt::format("a farm has from 1 to {} turbines, each with a name, not {}", kMostTurbines,
                         records.power_kw.size()));
  if (records.time_s.empty()) fail("", "has no complete record: at no time does every turbine have a power");
  double highest_kw = 0;
  for (std::size_t turbine = 0; turbine < records.power_kw.size(); ++turbine) {
    if (records.power_kw[turbine].size() != records.time_s.size())
      fail(records.turbine_names[turbine], "needs one power for each time");
    double most_kw = 0;
    for (const double power_kw : records.power_kw[turbine])
      most_kw = std::isnan(power_kw) ? HUGE_VAL : std::max(most_kw, std::abs(power_kw));
    if (most_kw > 1.5 * rated_kw) {
      fail(records.turbine_names[turbine],
           fmt::format("reaches {:.6g} kW, far above the rated {:g} kW; the unit "
                       "is probably wrong, so give --unit, or "
                       "check --rated-kw and --columns",
                       most_kw, rated_kw));
    }
    highest_kw = std::max(highest_kw, most_kw);
  }
  if (highest_kw < 0.02 * rated_kw) {
    fail("", fmt::format("no turbine passes {:.3g} kW, far below the rated {:g} kW; give --unit, or "
                         "--rated-kw 1 if the powers are shares of the rated one",
                         highest_kw, rated_kw));
  }
}

namespace {

/// A row for each mover.
std::vector<std::vector<std::uint8_t>> bin(const FarmRecords& records, const FarmFitOptions& options,
                                           Observations& seen) {
  seen.measured_kw = total_of(records).power_kw;
  seen.binned_kw.resize(records.time_s.size());
  const bool total = options.kind == FarmKind::kTotal;
  const auto top = static_cast<double>(options.levels - 1);
  const double level_kw = options.rated_kw * static_cast<double>(total ? records.power_kw.size() : 1) / top;
  std::vector<std::vector<std::uint8_t>> levels;
  for (const std::vector<double>& powers :
       total ? std::span<const std::vector<double>>(&seen.measured_kw, 1) : std::span(records.power_kw)) {
    levels.emplace_back();
    for (std::size_t i = 0; i < powers.size(); ++i) {
      levels.back().push_back(
          static_cast<std::uint8_t>(std::clamp(std::round(powers[i] / level_kw), 0.0, top)));
      seen.binned_kw[i] += level_kw * levels.back().back();
    }
  }
  return levels;
}

}  // namespace

Observations observe(const FarmRecords& records, const FarmFitOptions& options) {
  check_powers(records, options.rated_kw);
  Observations seen{options.levels, options.kind == FarmKind::kSeparate ? records.power_kw.size() : 1};
  const std::vector<std::vector<std::uint8_t>> levels = bin(records, options, seen);
  std::map<std::vector<CellCount>, std::uint32_t> known;
  for (std::size_t i = 1; i <= records.time_s.size(); ++i) {
    if (i == records.time_s.size() ||
        !is_about_a_step(records.time_s[i] - records.time_s[i - 1], records.step_s)) {
      if (seen.steps.size() > (seen.run_ends.empty() ? 0 : seen.run_ends.back()))
        seen.run_ends.push_back(seen.steps.size());
      continue;
    }
    std::map<std::size_t, std::uint32_t> counts;
    for (std::size_t mover = 0; mover < levels.size(); ++mover)
      ++counts[(mover % seen.tables * seen.levels + levels[mover][i - 1]) * seen.levels + levels[mover][i]];
    std::vector<CellCount> move;
    for (const auto& [cell, count] : counts) move.push_back({static_cast<std::uint32_t>(cell), count});
    const auto [place, is_new] = known.emplace(move, known.size());
    if (is_new) seen.moves.push_back(std::move(move));
    seen.steps.push_back(place->second);
  }
  if (seen.steps.empty())
    throw InputError({records.file}, "", "has no transition: no two complete records lie one step apart");
  return seen;
}

}  // namespace windtail::farm
