// A kind of generator has the same keys in a list as in [generators] itself. units.cpp checks their values,
// as it does those of a file.
#include "models/adequacy/outages/keys.hpp"

#include "plant/parts.hpp"
#include "scenario/reader_keys.hpp"

namespace windtail::scenario {
namespace {

Keys kind_keys(Generator& kind) {
  return {optional("name", &kind.name, "Generator's name"),
          required("capacity_w", &kind.capacity_w, "Generator's capacity").positive(plant::kMostWatts),
          optional("count", &kind.count, "Number of generators").between(0, kMaxUnits).whole(),
          optional("mttf_h", &kind.mttf_h, "Mean time to failure"),
          optional("mttr_h", &kind.mttr_h, "Mean time to repair"),
          optional("forced_outage_rate", &kind.forced_outage_rate, "Forced outage rate"),
          custom("forced_outage_percent", "", "Forced outage rate in percent")
              .excluding({"forced_outage_rate"})
              .reading([&](const EntryReader& given) {
                const auto percent = given.as<double>();
                if (percent >= 100) given.fail("must be below 100");
                kind.forced_outage_rate = percent / 100;
              })};
}

Keys maintenance_keys(Maintenance& maintenance) {
  return {required("unit", &maintenance.unit, "Unit: or its kind; * is any text"),
          required("from", &maintenance.from, "First day: as YYYY-MM-DD, or MM-DD for every year"),
          required("to", &maintenance.to, "Last day")};
}

/// A list of tables, each of which keeps its line.
template <class Item>
Key list_of(std::string name, std::vector<Item>& items, Keys (*list)(Item&), std::string_view help) {
  return custom(std::move(name), "", help)
      .reading([&items, list](const EntryReader& given) {
        for (const Entry& entry : given.tables()) {
          Item& item = items.emplace_back();
          item.origin = entry.origin;
          TableReader({entry, given.path(), ""}).read(list(item));
        }
      })
      .getting([&items, list] {
        sheet::List echoed;
        for (Item& item : items) echoed.emplace_back(echo(list(item)));
        return sheet::if_any(echoed);
      });
}

Keys generators_keys(Generators& generators) {
  Keys of_file =
      only(reader_keys(generators.options), {"decimal", "where", "sheet", "member"}) +
      Keys{optional("unit", &generators.options.unit, "Unit: of the file's capacities, such as MW")};
  const auto read_file = [&generators, of_file](const TableReader& table) {
    if (generators.file) {
      generators.read = std::make_shared<const GeneratorFile>(with_keys_for_flags(
          "generators.", [&] { return read_generators(*generators.file, generators.options); }));
    }
    for (const Key& key : of_file) {
      if (!generators.file && table.has(key.name))
        table[key.name].fail("describes a file, and there is none");
    }
  };
  return Keys{optional("file", &generators.file, "File of generators").finishing(read_file)} +
         std::move(of_file) +
         Keys{list_of("units", generators.units, kind_keys, "List of generators"),
              list_of("maintenance", generators.maintenance, maintenance_keys, "Planned maintenance")} +
         (generators.own ? kind_keys(*generators.own) : Keys{});
}

Keys backup_keys(Backup& backup) {
  return {required("power_w", &backup.power_w, "Backup power").between(0, plant::kMostWatts),
          // Its check says more about a percentage than a range would.
          optional("start_failure_probability", &backup.start_failure_probability, "Chance not to start")
              .between(0, 100),
          optional("mttf_h", &backup.mttf_h, "Backup's mean running time to failure").positive(1e9),
          optional("mttr_h", &backup.mttr_h, "Backup's mean time to repair").positive(1e9),
          optional("tank_l", &backup.tank_l, "Tank").between(0, 1e12),
          optional("delivery_days", &backup.delivery_days, "Time between deliveries").positive(1e5),
          optional("fuel_l_per_kwh", &backup.fuel_l_per_kwh, "Fuel for a kWh").between(1e-3, 1e3)};
}

}  // namespace

Key generators_table(std::optional<Generators>* generators) {
  return table("generators", generators, generators_keys).reading([=](const EntryReader& given) {
    if (given.holds<List>()) given.fail("must be a table; write each of a list as [[generators.units]]");
    // A key of a kind, such as capacity_kw, chooses the second form.
    table("generators", generators, generators_keys, {Generators{}, Generators{.own = Generator{}}})
        .read(given);
  });
}

Key backup_table(std::optional<Backup>* backup) { return table("backup", backup, backup_keys); }

}  // namespace windtail::scenario
