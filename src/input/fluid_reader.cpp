// The chain is written out, read from files, or made of a fitted farm and a demand.
#include "input/fluid_reader.hpp"

#include <fmt/format.h>

#include "input/listed_keys.hpp"
#include "models/farm/farm.hpp"
#include "models/fluid/queue.hpp"
#include "records/matrix.hpp"

namespace windtail::input {
namespace {

Farm read_farm_table(const Entry& entry) {
  const TableReader table(entry, {"kind", "turbines", "rated_w", "step_h", "hidden_initial",
                                  "hidden_transitions", "level_transitions"});
  return {static_cast<FarmKind>(table.choice("kind", Keys(farm::kKindNames.begin(), farm::kKindNames.end()))),
          static_cast<std::size_t>(table.whole("turbines")),
          table.number("rated_w") / 1000,
          table.number("step_h"),
          table.numbers("hidden_initial"),
          table.rows("hidden_transitions"),
          table.rows("level_transitions")};
}

Farm read_farm_file(const std::filesystem::path& file) {
  const Table tables = parse_file(file);
  if (const Entry* format = find(tables, "format")) check_format(*format);
  const Entry* table = find(tables, "farm");
  if (table == nullptr)
    throw InputError({file.string()}, "", "has no table [farm]; `windtail fit farm --output` writes one");
  Farm farm = read_farm_table(*table);
  try {
    farm::check(farm);
  } catch (const InputError& error) {
    throw InputError(table->origin, error.key(), error.cause());
  }
  return farm;
}

void read_net_powers(const TableReader& table, Chain& chain) {
  const std::optional<std::filesystem::path> file = table.file("net_w");
  if (!file) {
    chain.net_w = table.numbers("net_w");
    return;
  }
  const records::Numbers numbers = records::read_numbers(*file);
  if (std::min(numbers.rows, numbers.columns) != 1 || numbers.rows * numbers.columns > fluid::kMostStates) {
    table.fail("net_w",
               fmt::format("{} has {} rows of {} numbers; it needs one column or one row, of at most {}",
                           file->string(), numbers.rows, numbers.columns, fluid::kMostStates));
  }
  chain.net_w.resize(numbers.rows * numbers.columns);
  for (const Rate& entry : numbers.entries)
    chain.net_w[entry.from + entry.to] += entry.per_h * table.unit("net_w");
  if (table.unit("net_w") == 1) chain.net_file = file->string();
}

Chain read_chain(const TableReader& table) {
  constexpr const char* kKey = "generator_per_h";
  Chain chain;
  read_net_powers(table, chain);
  records::Numbers generator;
  if (const std::optional<std::filesystem::path> file = table.file(kKey)) {
    generator = records::read_numbers(*file);
    chain.generator_file = file->string();
  } else {
    const Rows rows = table.rows(kKey);
    generator = {rows.size(), rows.size()};
    for (std::size_t from = 0; from < rows.size(); ++from) {
      if (rows[from].size() != rows.size())
        table.fail(kKey, fmt::format("has {} rows, but row {} has {} entries", rows.size(), from + 1,
                                     rows[from].size()));
      for (std::size_t to = 0; to < rows.size(); ++to)
        generator.entries.push_back({from, to, rows[from][to]});
    }
  }
  if (generator.rows != chain.net_w.size() || generator.columns != generator.rows)
    table.fail(kKey, fmt::format("has {} rows and {} columns, but net_w has {} entries", generator.rows,
                                 generator.columns, chain.net_w.size()));
  chain.generator_per_h = std::move(generator.entries);
  return chain;
}

}  // namespace

FluidScenario read_fluid(const Table& tables, const Origin& first_file) {
  const ModelTables model(tables, first_file, "a fluid store",
                          {"time", "chain", "farm", "demand", "battery"});
  FluidScenario store;
  if (const Entry* table = find(tables, "time"))
    store.horizon_h = TableReader(*table, {"horizon_h"}).number("horizon_h");
  if (const Entry* table = find(tables, "battery")) read_table(*table, store.battery);

  const Entry* fitted = find(tables, "farm");
  const Entry no_chain{"chain", {Table{}}, first_file};
  const TableReader chain(
      fitted != nullptr && find(tables, "chain") == nullptr ? no_chain : model.required("chain"),
      {"generator_per_h", "net_w", "farm", "demand_w", "initial"});
  if (!chain.is_stationary("initial")) store.initial = chain.numbers("initial");
  const Entry* demand = find(tables, "demand");
  if (chain.form({{"generator_per_h", "net_w"}, {"farm", "demand_w"}}) == 0 && fitted == nullptr) {
    if (demand != nullptr)
      throw InputError(demand->origin, "demand",
                       "goes only with a farm; chain.net_w has the demand taken off already");
    store.source = read_chain(chain);
    return store;
  }
  for (const char* key : {"generator_per_h", "net_w", "farm"}) {
    if (fitted != nullptr && chain.has(key))
      chain.fail(key, "contradicts the table [farm]; give one or the other");
  }
  if (demand != nullptr && chain.has("demand_w"))
    chain.fail("demand_w", "contradicts the table [demand]; give one or the other");
  if (fitted == nullptr && !chain.file("farm"))
    chain.fail("farm", "must be the name of a fitted farm's file, in quotes");
  store.source =
      FarmSupply{fitted != nullptr ? read_farm_table(*fitted) : read_farm_file(chain.file("farm").value()),
                 demand != nullptr ? TableReader(*demand, {"constant_w"}).number("constant_w")
                                   : chain.optional_number("demand_w")};
  return store;
}

}  // namespace windtail::input
