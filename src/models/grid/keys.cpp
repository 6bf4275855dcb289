// Defaults are those of the structs in windtail/grid.hpp.
#include "models/grid/keys.hpp"

#include <algorithm>
#include <set>

#include "models/grid/model.hpp"
#include "models/grid/network.hpp"
#include "questions/options.hpp"
#include "scenario/plant_keys.hpp"

namespace windtail::scenario {
namespace {

Keys line_keys(Line& line) {
  return {required("from", &line.from, "First bus"),
          required("to", &line.to, "Second bus"),
          required("reactance_pu", &line.reactance_pu, "Reactance"),
          optional("tap", &line.tap, "Tap ratio"),
          optional("shift_deg", &line.shift_deg, "Phase shift"),
          optional("rating_mw", &line.rating_mw, "Rating")};
}

/// The buses of a network that is written out are those that its lines join, in rising order.
void add_buses(Network& network, const EntryReader& slack) {
  std::set<std::int64_t> buses;
  for (const Line& line : network.lines) buses.insert({line.from, line.to});
  const auto slacks = slack.as<std::vector<std::int64_t>>();
  for (const std::int64_t bus : slacks) {
    if (!buses.contains(bus)) slack.fail("no line reaches bus " + std::to_string(bus));
  }
  for (const std::int64_t bus : buses) network.buses.push_back({bus, std::ranges::count(slacks, bus) > 0});
}

/// A network is written out, or is a MATPOWER case.
Keys network_keys(Network& network) {
  const auto read_lines = [&](const EntryReader& given) {
    for (const Entry& entry : given.tables())
      TableReader({entry, given.path(), ""}).read(line_keys(network.lines.emplace_back()));
  };
  const auto get_lines = [&] {
    sheet::List lines;
    if (!network.file.empty()) return lines;
    for (Line& line : network.lines) lines.emplace_back(echo(line_keys(line)));
    return lines;
  };
  const auto read_case = [&](const EntryReader& given) {
    if (!given.holds<std::string>()) given.fail("must be the name of a MATPOWER file, in quotes");
    network = read_network(given.as<std::filesystem::path>());
  };
  const auto complete = [&](const TableReader& table) {
    const bool written = table.has("lines") || table.has("slack") || table.has("base_mva");
    std::ignore = table[written ? "lines" : "case"];  // which refuses a key that is missing
    if (written) add_buses(network, table["slack"]);
  };
  return {
      custom("lines", "", "Lines").reading(read_lines).getting(get_lines),
      custom("slack", "", "Slack bus").finishing(complete).getting([&] {
        return grid::slack_buses(network);
      }),
      optional("base_mva", &network.base_mva, "Base power"),
      custom("case", "", "Case").excluding({"lines", "slack", "base_mva"}).reading(read_case).getting([&] {
        return sheet::if_any(std::filesystem::path(network.file));
      })};
}

std::vector<LineLimit> read_named_limits(const EntryReader& given) {
  std::vector<LineLimit> limits;
  for (const auto& [line, limit_mw] : given.named_numbers()) limits.push_back({line, limit_mw});
  return limits;
}

sheet::Group named_limits_value(const std::vector<LineLimit>& limits) {
  sheet::Group lines;
  for (const LineLimit& limit : limits) lines.push_back({limit.line, limit.limit_mw});
  return lines;
}

Limits read_limits(const EntryReader& given) {
  if (given.holds<std::string>())
    return given.choice({"ratings", "peaks"}) == 0 ? Limits{Ratings{}} : PeakLimits{};
  if (!given.holds<Table>()) return given.as<double>();
  return read_named_limits(given);
}

sheet::Value limits_value(const Limits& limits) {
  if (const auto* every = std::get_if<double>(&limits)) return *every;
  const auto* named = std::get_if<std::vector<LineLimit>>(&limits);
  if (named == nullptr) return std::holds_alternative<PeakLimits>(limits) ? "peaks" : "ratings";
  return named_limits_value(*named);
}

Keys limit_keys(Limits& limits) {
  const auto peaks = [&](const EntryReader& given) -> PeakLimits& {
    if (!std::holds_alternative<PeakLimits>(limits)) given.fail("goes only with limit_mw = \"peaks\"");
    return std::get<PeakLimits>(limits);
  };
  const auto of_peaks = [&](auto member) {
    return [&, member] {
      return std::holds_alternative<PeakLimits>(limits) ? sheet::Value(std::get<PeakLimits>(limits).*member)
                                                        : sheet::Value();
    };
  };
  const auto read_factor = [=](const EntryReader& given) {
    Pair& factor = peaks(given).factor;
    factor = given.holds<List>() ? given.as<Pair>() : Pair{given.as<double>(), given.as<double>()};
  };
  return {custom("limit_mw", "", "Line limit")
              .reading([&](const EntryReader& given) { limits = read_limits(given); })
              .getting([&] { return limits_value(limits); }),
          custom("peak_run_h", "", "Run that finds the peaks")
              .reading([=](const EntryReader& given) {
                PeakLimits& rule = peaks(given);
                rule.run_h = given.as<double>();
              })
              .getting(of_peaks(&PeakLimits::run_h)),
          custom("peak_factor", "", "Limit over peak flow")
              .reading(read_factor)
              .getting(of_peaks(&PeakLimits::factor))};
}

/// What an operator changes in a published case.
Keys operating_keys(GridScenario& grid) {
  return {custom("override_mw", "", "Limits of single lines")
              .reading([&](const EntryReader& given) { grid.overrides = read_named_limits(given); })
              .getting([&] { return sheet::if_any(named_limits_value(grid.overrides)); }),
          optional("rating_factor", &grid.rating_factor, "Factor on the ratings").positive(1e6),
          optional("out_of_service", &grid.out_of_service, "Line out of service").ranging_over([&] {
            return line_names(grid.network);
          }),
          optional("base_flow", &grid.base_flow, "Base flow")};
}

Keys injection_keys(GridScenario& grid) {
  Injections& injections = grid.injections;
  const auto read_buses = [&](const EntryReader& given) {
    injections.buses = given.as<std::vector<std::int64_t>>();
    if (injections.buses.empty()) given.fail("needs at least one bus");
  };
  const auto read_correlation = [&](const EntryReader& given) {
    if (given.holds<List>()) {
      injections.correlation = given.as<Rows>();
    } else {
      injections.correlation = given.as<double>();
    }
  };
  const auto get_correlation = [&] {
    return std::visit([](const auto& form) { return sheet::Value(form); }, injections.correlation);
  };
  return {custom("buses", "", "Buses").reading(read_buses).getting([&] { return injection_buses(grid); }),
          optional("mean_mw", &injections.mean_mw, "Mean injection").between(-1e7, 1e7),
          required("std_mw", &injections.std_mw, "Spread of the injections").between(0, 1e7),
          required("reversion_per_h", &injections.reversion_per_h, "Reversion of the injections"),
          custom("correlation", "", "Correlation").reading(read_correlation).getting(get_correlation),
          choice("initial", &injections.initial, "stationary|mean", "Injections at the start"),
          optional("min_mw", &injections.min_mw, "Least injection").between(-1e9, 1e9),
          optional("max_mw", &injections.max_mw, "Largest injection").between(-1e9, 1e9)};
}

Keys placement_keys(Placement& placement) {
  return {
      required("total_mwh", &placement.total_mwh, "Storage to place").positive(1e10),
      required("block_mwh", &placement.block_mwh, "Block of storage"),
      optional("temperature", &placement.temperature, "Starting temperature").between(0, 100),
      optional("cooling", &placement.cooling, "Cooling factor").positive(1),
      optional("max_iterations", &placement.max_iterations, "Most moves").between(1, 1e6),
      optional("patience", &placement.patience, "Most rejected moves").between(1, 1e6),
      optional("first_move_blocks", &placement.first_move_blocks, "Blocks in the first move").between(1, 1e6),
      optional("move_reduction_blocks", &placement.move_reduction_blocks, "Blocks that a move loses")
          .between(0, 1e6),
      optional("move_reduction_factor", &placement.move_reduction_factor, "Factor on a move")
          .positive(1)
          .excluding({"move_reduction_blocks"}),
      optional("least_improvement", &placement.least_improvement, "Least improvement").between(0, 1),
      optional("improvement_moves", &placement.improvement_moves, "Moves over which it must improve")
          .between(1, 1e6)};
}

/// Each bus's battery is read as a site's, from the table with every list cut down to that bus's entry.
std::vector<Battery> read_batteries(const EntryReader& given, std::size_t buses) {
  std::vector<Battery> batteries(1);
  for (const Entry& key : given.table()) {
    if (const auto* list = std::get_if<List>(&key.value.content)) {
      grid::require_one_for_each("battery." + key.key, list->size(), buses);
      batteries.resize(std::max(batteries.size(), list->size()));
    }
  }
  for (std::size_t bus = 0; bus < batteries.size(); ++bus) {
    Table own;
    for (const Entry& key : given.table()) {
      const auto* list = std::get_if<List>(&key.value.content);
      own.push_back({key.key, list != nullptr ? (*list)[bus % list->size()] : key.value, key.origin});
    }
    const Entry table{"battery", {own}, given.entry().origin};
    TableReader({table, "battery", ""}).read(battery_keys(batteries[bus]));
  }
  return batteries;
}

Key batteries_table(GridScenario& grid) {
  const auto keys_of_all = [&] {
    Keys keys;
    for (Battery& battery : grid.batteries) keys = std::move(keys) + battery_keys(battery);
    return keys;
  };
  return table("battery", keys_of_all)
      .reading([&](const EntryReader& given) {
        grid.batteries = read_batteries(given, injection_buses(grid).size());
      })
      .getting([&] { return sheet::if_any(echo_batteries(grid.batteries)); });
}

/// One key of all batteries. A list cannot have a hole, so a battery that lacks the key gets the value that
/// means the same: no limit on its power, or no threshold.
sheet::Figure across_buses(std::string name, sheet::List values) {
  if (std::ranges::all_of(values, &sheet::Value::absent)) return {};
  if (name.ends_with("_w") || name.ends_with("_wh")) {
    const double lacking = name.ends_with("power_w") ? plant::kMostWatts : 0;
    for (sheet::Value& value : values) value = value.number().value_or(lacking) / 1e6;
    name.insert(name.rfind('_') + 1, "m");
  }
  const auto as_first = [&](const sheet::Value& value) {
    return value.number() ? value.number() == values.front().number()
                          : *value.as<std::string>() == *values.front().as<std::string>();
  };
  return {name, std::ranges::all_of(values, as_first) ? values.front() : sheet::Value(values)};
}

}  // namespace

sheet::Group echo_batteries(std::vector<Battery> batteries) {
  Battery blank;
  const Keys keys = battery_keys(blank);
  std::vector<sheet::List> values(keys.size());
  for (Battery& battery : batteries) {
    if (!battery.discharge_power_w) battery.discharge_power_w = battery.power_w;
    for (std::size_t i = 0; const Key& key : battery_keys(battery)) values[i++].push_back(key.get());
  }
  sheet::Group figures;
  for (std::size_t i = 0; i < keys.size(); ++i) figures.push_back(across_buses(keys[i].name, values[i]));
  std::erase_if(figures, [](const sheet::Figure& figure) { return figure.value.absent(); });
  return figures;
}

template <>
Keys tables_of(GridScenario& given) {
  const auto network = [&] {
    return network_keys(given.network) + limit_keys(given.limits) + operating_keys(given);
  };
  return {table("time", &given.time, time_keys).needed(), table("network", network).needed(),
          table("injections", [&] { return injection_keys(given); }).needed(), batteries_table(given),
          table("placement", &given.placement, placement_keys)};
}

template <>
Keys options_of(PlaceOptions& options) {
  return {rel_error_option(&options.rel_error),
          option("starts", "N", &options.starts,
                 "Search from so many random placements, in place of the scenario's own")
              .between(1, 100),
          option("totals_mwh", "A,B", &options.totals_mwh,
                 "Also estimate the risk with each of these totals, in the shares of the first and of the "
                 "new placement")
              .between(0, 1e10)};
}

}  // namespace windtail::scenario
