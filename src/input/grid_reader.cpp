// One function for each table. Defaults are those of the structs in windtail/grid.hpp.
#include "input/grid_reader.hpp"

#include <algorithm>
#include <set>

#include "input/listed_keys.hpp"
#include "models/grid/model.hpp"

namespace windtail::input {
namespace {

std::vector<double> in_mega(std::vector<double> values) {
  for (double& value : values) value /= 1e6;
  return values;
}

Line read_line(const Entry& entry) {
  const TableReader table(entry, {"from", "to", "reactance_pu", "tap", "shift_deg", "rating_w"});
  Line line{table.whole("from"), table.whole("to"), table.number("reactance_pu")};
  table.read_if_given("tap", line.tap);
  table.read_if_given("shift_deg", line.shift_deg);
  if (table.has("rating_w")) line.rating_mw = table.number("rating_w") / 1e6;
  return line;
}

/// Its buses are those that its lines join, in rising order.
Network read_written_network(const TableReader& table) {
  Network network;
  std::set<std::int64_t> buses;
  for (const Entry& entry : table.tables("lines")) {
    const Line& line = network.lines.emplace_back(read_line(entry));
    buses.insert({line.from, line.to});
  }
  const std::vector<std::int64_t> slacks = table.wholes("slack");
  for (const std::int64_t slack : slacks) {
    if (!buses.contains(slack)) table.fail("slack", "no line reaches bus " + std::to_string(slack));
  }
  for (const std::int64_t bus : buses) network.buses.push_back({bus, std::ranges::count(slacks, bus) > 0});
  table.read_if_given("base_mva", network.base_mva);
  return network;
}

Limits read_limits(const TableReader& table) {
  const bool by_word = table.holds<std::string>("limit_w");
  if (by_word && table.choice("limit_w", {"ratings", "peaks"}) == 1) {
    PeakLimits peaks;
    table.read_if_given("peak_run_h", peaks.run_h);
    if (table.holds<List>("peak_factor")) {
      peaks.factor = table.pair("peak_factor");
    } else {
      peaks.factor.fill(table.optional_number("peak_factor").value_or(1));
    }
    return peaks;
  }
  for (const char* key : {"peak_run_h", "peak_factor"}) {
    if (table.has(key)) table.fail(key, "goes only with limit_mw = \"peaks\"");
  }
  if (by_word || !table.has("limit_w")) return Ratings{};
  if (!table.holds<Table>("limit_w")) return table.number("limit_w") / 1e6;
  std::vector<LineLimit> limits;
  for (const auto& [line, limit_w] : table.named_numbers("limit_w")) limits.push_back({line, limit_w / 1e6});
  return limits;
}

void read_network_table(const Entry& entry, GridScenario& grid) {
  const TableReader table(
      entry, {"case", "slack", "lines", "base_mva", "limit_w", "peak_run_h", "peak_factor", "base_flow"});
  if (table.form({{"case"}, {"slack", "lines", "base_mva"}}) == 1) {
    grid.network = read_written_network(table);
  } else if (const auto file = table.file("case")) {
    grid.network = read_network(*file);
  } else {
    table.fail("case", "must be the name of a MATPOWER file, in quotes");
  }
  grid.limits = read_limits(table);
  if (table.has("base_flow")) grid.base_flow = table.flag("base_flow");
}

Injections read_injections(const Entry& entry) {
  const TableReader table(entry, {"buses", "mean_w", "std_w", "reversion_per_h", "correlation", "initial"});
  Injections injections{.std_mw = in_mega(table.numbers("std_w")),
                        .reversion_per_h = table.numbers("reversion_per_h")};
  if (table.has("buses")) {
    injections.buses = table.wholes("buses");
    if (injections.buses.empty()) table.fail("buses", "needs at least one bus");
  }
  if (table.has("mean_w")) injections.mean_mw = in_mega(table.numbers("mean_w"));
  if (table.holds<List>("correlation")) {
    injections.correlation = table.rows("correlation");
  } else {
    injections.correlation = table.optional_number("correlation").value_or(0);
  }
  if (table.has("initial"))
    injections.initial = static_cast<InjectionStart>(table.choice("initial", {"stationary", "mean"}));
  return injections;
}

Placement read_placement(const Entry& entry) {
  const TableReader table(entry,
                          {"total_wh", "block_wh", "temperature", "cooling", "max_iterations", "patience"});
  Placement placement{table.number("total_wh") / 1e6, table.number("block_wh") / 1e6};
  table.read_if_given("temperature", placement.temperature);
  table.read_if_given("cooling", placement.cooling);
  if (table.has("max_iterations"))
    placement.max_iterations = static_cast<std::uint64_t>(table.whole("max_iterations"));
  if (table.has("patience")) placement.patience = static_cast<std::uint64_t>(table.whole("patience"));
  return placement;
}

/// Each bus's battery is read as a site's, from the table with every list cut down to that bus's entry.
std::vector<Battery> read_batteries(const Entry& entry, std::size_t buses) {
  if (!std::holds_alternative<Table>(entry.value.content)) return {table_as<Battery>(entry)};
  const auto& keys = std::get<Table>(entry.value.content);
  std::size_t count = 1;
  for (const Entry& key : keys) {
    if (const auto* list = std::get_if<List>(&key.value.content)) {
      grid::require_one_for_each("battery." + key.key, list->size(), buses);
      count = std::max(count, list->size());
    }
  }
  std::vector<Battery> batteries;
  for (std::size_t bus = 0; bus < count; ++bus) {
    Table own;
    for (const Entry& key : keys) {
      const auto* list = std::get_if<List>(&key.value.content);
      own.push_back({key.key, list != nullptr ? (*list)[bus % list->size()] : key.value, key.origin});
    }
    batteries.push_back(table_as<Battery>({entry.key, {own}, entry.origin}));
  }
  return batteries;
}

}  // namespace

GridScenario read_grid(const Table& tables, const Origin& first_file) {
  const ModelTables model(tables, first_file, "a grid",
                          {"time", "network", "injections", "battery", "placement"});
  GridScenario grid{.time = table_as<Time>(model.required("time")),
                    .injections = read_injections(model.required("injections"))};
  read_network_table(model.required("network"), grid);
  if (const Entry* table = find(tables, "battery"))
    grid.batteries = read_batteries(*table, injection_buses(grid).size());
  if (const Entry* table = find(tables, "placement")) grid.placement = read_placement(*table);
  return grid;
}

}  // namespace windtail::input
