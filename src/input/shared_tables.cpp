// Defaults are those of the structs in windtail/site.hpp.
#include "input/shared_tables.hpp"

#include <algorithm>

#include "core/require.hpp"

namespace windtail::input {

ModelTables::ModelTables(const Table& tables, const Origin& first_file, const std::string& model,
                         const Keys& names)
    : tables_(tables), first_file_(first_file) {
  for (const Entry& table : tables) {
    if (std::ranges::count(names, table.key) > 0) continue;
    throw InputError(table.origin, table.key, model + " has no such table; " + suggest(table.key, names));
  }
}

const Entry& ModelTables::required(const std::string& name) const {
  if (const Entry* table = find(tables_, name)) return *table;
  throw InputError(first_file_, name, "the table [" + name + "] is missing");
}

void check_format(const Entry& format) {
  const auto* number = std::get_if<double>(&format.value.content);
  if (number == nullptr || *number != 1) {
    throw InputError(format.origin, "format", "this version of windtail reads format 1 only");
  }
}

Time read_time(const Entry& entry) {
  const TableReader table(entry, {"horizon_h", "step_h", "start_hour"});
  Time time{table.number("horizon_h"), table.number("step_h")};
  table.read_if_given("start_hour", time.start_hour);
  return time;
}

Battery read_battery(const Entry& entry) {
  const TableReader table(
      entry, {"capacity_wh", "initial_fraction", "power_w", "discharge_power_w", "charge_efficiency",
              "discharge_efficiency", "reserve_fraction", "reserve_threshold_w", "reserve_release"});
  Battery battery{.capacity_wh = table.number("capacity_wh"),
                  .power_w = table.optional_number("power_w"),
                  .discharge_power_w = table.optional_number("discharge_power_w"),
                  .reserve_threshold_w = table.optional_number("reserve_threshold_w")};
  table.read_if_given("initial_fraction", battery.initial_fraction);
  table.read_if_given("charge_efficiency", battery.charge_efficiency);
  table.read_if_given("discharge_efficiency", battery.discharge_efficiency);
  table.read_if_given("reserve_fraction", battery.reserve_fraction);
  if (table.has("reserve_release")) {
    battery.reserve_release = static_cast<ReserveRelease>(table.choice("reserve_release", {"hold", "dump"}));
  }
  return battery;
}

}  // namespace windtail::input
