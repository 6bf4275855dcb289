// One function for each table. Defaults are those of the structs in windtail/site.hpp.
#include "input/site_reader.hpp"

#include "input/shared_tables.hpp"

namespace windtail::input {
namespace {

Wind read_wind(const Entry& entry) {
  const TableReader table(
      entry, {"mean_m_s", "std_m_s", "reversion_per_h", "initial_m_s", "speed_map_m_s", "height_m"});
  Wind wind{table.pair("mean_m_s"), table.pair("std_m_s"), table.number("reversion_per_h")};
  if (!table.is_stationary("initial_m_s")) wind.initial_m_s = table.pair("initial_m_s");
  if (table.has("speed_map_m_s")) wind.speed_map_m_s = table.pairs("speed_map_m_s");
  table.read_if_given("height_m", wind.height_m);
  return wind;
}

Demand read_demand(const Entry& entry) {
  const std::vector<Keys> forms{{"constant_w"},
                                {"potential", "center_w", "scale_w", "relaxation_h", "initial_w"},
                                {"profile_w", "log_std", "reversion_per_h", "shape_map"}};
  Keys all;
  for (const Keys& form : forms) all.insert(all.end(), form.begin(), form.end());
  const TableReader table(entry, all);
  switch (table.form(forms)) {
    case 0: return ConstantDemand{table.number("constant_w")};
    case 1:
      return PotentialDemand{
          table.numbers("potential"), table.number("center_w"), table.number("scale_w"),
          table.number("relaxation_h"),
          table.is_stationary("initial_w") ? std::nullopt : table.optional_number("initial_w")};
    default:
      return ProfileDemand{table.numbers("profile_w"), table.numbers("log_std"),
                           table.number("reversion_per_h"),
                           table.has("shape_map") ? table.pairs("shape_map") : std::vector<Pair>{}};
  }
}

Solar read_solar(const Entry& entry) {
  const TableReader table(entry, {"envelope", "clearness_map", "reversion_per_h", "exponent"});
  Solar solar{table.numbers("envelope"), table.pairs("clearness_map"), table.number("reversion_per_h")};
  if (table.has("exponent")) solar.exponent = table.numbers("exponent");
  return solar;
}

Event read_event(const Entry& entry) {
  const TableReader table(entry, {"kind", "threshold_w"});
  return {static_cast<EventKind>(table.choice("kind", {"spill", "shortfall"})), table.number("threshold_w")};
}

}  // namespace

SiteScenario read_site(const Table& tables, const Origin& first_file) {
  const ModelTables model(
      tables, first_file, "a site",
      {"time", "wind", "turbine", "demand", "solar", "panels", "base", "battery", "event"});
  SiteScenario site{.time = read_time(model.required("time")),
                    .demand = read_demand(model.required("demand")),
                    .event = read_event(model.required("event"))};
  if (const Entry* table = find(tables, "wind")) site.wind = read_wind(*table);
  if (const Entry* table = find(tables, "turbine")) site.turbine = read_turbine(*table);
  if (const Entry* table = find(tables, "solar")) site.solar = read_solar(*table);
  if (const Entry* table = find(tables, "panels")) site.panels = Panels{read_only_key(*table, "peak_w")};
  if (const Entry* table = find(tables, "base")) site.base = Base{read_only_key(*table, "power_w")};
  if (const Entry* table = find(tables, "battery")) site.battery = read_battery(*table);
  return site;
}

}  // namespace windtail::input
