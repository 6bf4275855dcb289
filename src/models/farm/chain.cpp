// A farm as a chain in continuous time, with the generator (P - I) / step.
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "core/require.hpp"
#include "models/farm/farm.hpp"
#include "models/farm/keys.hpp"
#include "windtail/fluid.hpp"

namespace windtail {
namespace farm {
namespace {

/// Chances below this are what EM leaves of transitions that do not happen.
constexpr double kNegligible = 1e-13;

/// Each mover's level; or where the turbines are alike, how many are at each level.
using Levels = std::vector<std::uint16_t>;
using Law = std::map<Levels, double>;

void check_laws(const char* key, const Rows& rows, std::size_t count, std::size_t size) {
  if (rows.size() != count) refuse(key, fmt::format("needs {} rows, not {}", count, rows.size()));
  for (std::size_t i = 0; i < count; ++i) {
    if (rows[i].size() != size)
      refuse(key, fmt::format("row {} needs {} entries, not {}", i + 1, size, rows[i].size()));
    for (const double chance : rows[i]) require_between(key, chance, 0, 1);
    if (const double sum = std::reduce(rows[i].begin(), rows[i].end()); std::abs(sum - 1) > 1e-4)
      refuse(key, fmt::format("row {} adds up to {:g}, not to 1", i + 1, sum));
  }
}

/// Adds the movers one at a time, each with its own law over the levels.
Law joint_law(const Farm& farm, const std::vector<const std::vector<double>*>& laws, double least) {
  const bool counted = farm.kind == FarmKind::kTied;
  Law joint{{Levels(counted ? levels(farm) : laws.size()), 1}};
  for (std::size_t mover = 0; mover < laws.size(); ++mover) {
    Law next;
    for (const auto& [before, chance] : joint) {
      for (std::size_t level = 0; level < levels(farm); ++level) {
        if (chance * (*laws[mover])[level] < least) continue;
        Levels after = before;
        counted ? ++after[level] : after[mover] = static_cast<std::uint16_t>(level);
        next[after] += chance * (*laws[mover])[level];
      }
    }
    joint.swap(next);
  }
  return joint;
}

Levels each_level(const Farm& farm, const Levels& state) {
  if (farm.kind != FarmKind::kTied) return state;
  Levels each;
  for (std::uint16_t level = 0; const std::uint16_t count : state) each.insert(each.end(), count, level++);
  return each;
}

}  // namespace

void check(const Farm& farm) {
  scenario::check_ranges(scenario::listed_for(farm, scenario::farm_keys), "farm");
  const std::size_t hidden = hidden_states(farm);
  if (hidden < 1 || hidden > kMostHidden)
    refuse("farm.hidden_initial", fmt::format("needs from 1 to {} entries", kMostHidden));
  if (farm.level_transitions.empty() || levels(farm) < 2 || levels(farm) > kMostLevels)
    refuse("farm.level_transitions", fmt::format("needs rows of 2 to {} entries", kMostLevels));
  check_laws("farm.hidden_initial", {farm.hidden_initial}, 1, hidden);
  check_laws("farm.hidden_transitions", farm.hidden_transitions, hidden, hidden);
  check_laws("farm.level_transitions", farm.level_transitions,
             (farm.kind == FarmKind::kSeparate ? farm.turbines : 1) * hidden * levels(farm), levels(farm));
}

double chain_states(const Farm& farm) {
  auto states = static_cast<double>(hidden_states(farm));
  const auto count = static_cast<double>(levels(farm));
  for (double mover = 1; mover <= static_cast<double>(movers(farm)); ++mover)
    states =
        std::min(farm.kind == FarmKind::kTied ? states * (count - 1 + mover) / mover : states * count, 1e300);
  return std::round(states);
}

}  // namespace farm

std::string_view farm_kind_name(FarmKind kind) { return farm::kKindNames.at(static_cast<std::size_t>(kind)); }

FarmKind parse_farm_kind(std::string_view name) {
  return static_cast<FarmKind>(require_choice("kind", name, farm::kKindNames));
}

Chain farm_chain(const Farm& model, double demand_w) {
  using namespace farm;
  check(model);
  if (chain_states(model) > kMostChainStates) {
    refuse("farm", fmt::format("its chain would have {:.6g} states, and the limit is {}; fit fewer --levels "
                               "or --hidden states, or --kind {}",
                               chain_states(model), kMostChainStates,
                               model.kind == FarmKind::kSeparate ? "tied or total" : "total"));
  }
  const std::vector<double> any(levels(model), 1);
  std::map<Levels, std::size_t> places;
  for (const auto& state : joint_law(model, std::vector(movers(model), &any), 0))
    places.emplace(state.first, places.size());

  const std::size_t hidden = hidden_states(model);
  Chain chain;
  for (const auto& [state, place] : places) {
    const Levels each = each_level(model, state);
    const double supply_w = 1000 * level_kw(model) * std::reduce(each.begin(), each.end(), 0.0);
    for (std::size_t now = 0; now < hidden; ++now) {
      chain.net_w.push_back(std::abs(supply_w - demand_w) > 1e-9 * demand_w ? supply_w - demand_w : 0);
      std::vector<const std::vector<double>*> laws;
      for (std::size_t mover = 0; mover < each.size(); ++mover)
        laws.push_back(&next_level(model, mover, now, each[mover]));
      Rate staying{place * hidden + now, place * hidden + now, 0};
      for (const auto& [after, chance] : joint_law(model, laws, kNegligible)) {
        for (std::size_t next = 0, first = places.at(after) * hidden; next < hidden; ++next) {
          const double both = chance * model.hidden_transitions[now][next];
          if (both < kNegligible || first + next == staying.from) continue;
          staying.per_h -=
              chain.generator_per_h.emplace_back(Rate{staying.from, first + next, both / model.step_h}).per_h;
        }
      }
      chain.generator_per_h.push_back(staying);
    }
  }
  return chain;
}

}  // namespace windtail
