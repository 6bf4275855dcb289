// The chain is written out, read from files, or made of a fitted farm and a demand.
#include "models/fluid/keys.hpp"

#include <fmt/format.h>

#include "models/farm/farm.hpp"
#include "models/farm/keys.hpp"
#include "models/fluid/scheme_choice.hpp"
#include "plant/parts.hpp"
#include "records/matrix.hpp"
#include "scenario/plant_keys.hpp"

namespace windtail::scenario {
namespace {

Farm read_farm_file(const std::filesystem::path& file) {
  const Table tables = parse_file(file);
  if (const Entry* format = find(tables, "format")) check_format(*format);
  const Entry* table = find(tables, "farm");
  if (table == nullptr)
    throw InputError({file.string()}, "", "has no table [farm]; `windtail fit farm --output` writes one");
  Farm farm;
  TableReader({*table, "farm", ""}).read(farm_keys(farm));
  try {
    farm::check(farm);
  } catch (const InputError& error) {
    throw InputError(table->origin, error.key(), error.cause());
  }
  return farm;
}

void read_net_powers(const EntryReader& given, Chain& chain) {
  if (!given.holds<std::string>()) {
    chain.net_w = given.as<std::vector<double>>();
    return;
  }
  const auto file = given.as<std::filesystem::path>();
  const records::Numbers numbers = records::read_numbers(file);
  if (std::min(numbers.rows, numbers.columns) != 1 || numbers.rows * numbers.columns > fluid::kMostStates) {
    given.fail(fmt::format("{} has {} rows of {} numbers; it needs one column or one row, of at most {}",
                           file.string(), numbers.rows, numbers.columns, fluid::kMostStates));
  }
  chain.net_w.resize(numbers.rows * numbers.columns);
  for (const Rate& entry : numbers.entries)
    chain.net_w[entry.from + entry.to] += given.converted(entry.per_h);
  if (given.converted(1) == 1)
    chain.net_file = file.string();  // or the echo, which is in W, could not name it
}

void read_generator(const EntryReader& given, Chain& chain) {
  records::Numbers generator;
  if (given.holds<std::string>()) {
    chain.generator_file = given.as<std::filesystem::path>().string();
    generator = records::read_numbers(chain.generator_file);
  } else {
    const auto rows = given.as<Rows>();
    generator = {rows.size(), rows.size()};
    for (std::size_t from = 0; from < rows.size(); ++from) {
      if (rows[from].size() != rows.size())
        given.fail(
            fmt::format("has {} rows, but row {} has {} entries", rows.size(), from + 1, rows[from].size()));
      for (std::size_t to = 0; to < rows.size(); ++to)
        generator.entries.push_back({from, to, rows[from][to]});
    }
  }
  if (generator.rows != chain.net_w.size() || generator.columns != generator.rows)
    given.fail(fmt::format("has {} rows and {} columns, but net_w has {} entries", generator.rows,
                           generator.columns, chain.net_w.size()));
  chain.generator_per_h = std::move(generator.entries);
}

sheet::Value generator_value(const Chain& chain) {
  constexpr std::size_t kMostWritten = 1000;  // states; only a caller of the library has more without a file
  const std::size_t states = chain.net_w.size();
  if (!chain.generator_file.empty()) return std::filesystem::path(chain.generator_file);
  if (states > kMostWritten) return {};
  Rows rows(states, std::vector<double>(states));
  for (const Rate& rate : chain.generator_per_h) rows.at(rate.from).at(rate.to) += rate.per_h;
  return rows;
}

sheet::Value net_value(const Chain& chain) {
  return chain.net_file.empty() ? sheet::Value(chain.net_w)
                                : sheet::Value(std::filesystem::path(chain.net_file));
}

/// The table [farm], if there is one, has been read before these.
Keys chain_keys(FluidScenario& store) {
  const auto chain = [&] { return std::get_if<Chain>(&store.source); };
  const auto refuse_beside_farm = [=](const EntryReader& given) {
    if (chain() == nullptr) given.fail("contradicts the table [farm]; give one or the other");
  };
  const auto read_chain = [=](const TableReader& table) {
    if (chain() == nullptr) return;
    read_net_powers(table["net_w"], *chain());
    read_generator(table["generator_per_h"], *chain());
  };
  const auto of_chain = [=](sheet::Value (*value)(const Chain&)) {
    return [=] { return chain() != nullptr ? value(*chain()) : sheet::Value(); };
  };
  const auto read_farm = [&store, refuse_beside_farm](const EntryReader& given) {
    refuse_beside_farm(given);
    store.source = FarmSupply{read_farm_file(given.as<std::filesystem::path>())};
  };
  const auto read_demand = [&store, chain](const EntryReader& given) {
    if (chain() != nullptr) given.fail("goes only with a farm, such as chain.farm");
    std::get<FarmSupply>(store.source).demand_w = given.as<double>();
  };
  const Names written{"generator_per_h", "net_w"};
  return {custom("generator_per_h", "", "Generator")
              .reading(refuse_beside_farm)
              .finishing(read_chain)
              .getting(of_chain(generator_value)),
          custom("net_w", "", "Net power").reading(refuse_beside_farm).getting(of_chain(net_value)),
          custom("farm", "", "Farm").excluding(written).reading(read_farm),
          custom("demand_w", "", "Demand").excluding(written).reading(read_demand),
          optional("initial", &store.initial, "State at the start").or_stationary()};
}

Keys supply_demand_keys(FarmSupply& supply) {
  return {required("constant_w", &supply.demand_w, "Demand").between(0, plant::kMostWatts)};
}

/// It comes last, once it is known whether there is a farm.
void read_demand_table(const TableReader& tables, FluidScenario& store) {
  if (!tables.has("farm")) std::ignore = tables["chain"];  // which refuses a table that is missing
  if (!tables.has("demand")) return;
  auto* supply = std::get_if<FarmSupply>(&store.source);
  if (supply == nullptr)
    tables["demand"].fail("goes only with a farm; chain.net_w has the demand taken off already");
  if (supply->demand_w)
    TableReader(tables["chain"])["demand_w"].fail("contradicts the table [demand]; give one or the other");
  TableReader(tables["demand"]).read(supply_demand_keys(*supply));
}

}  // namespace

template <>
Keys tables_of(FluidScenario& given) {
  const auto supply = [&] { return std::get_if<FarmSupply>(&given.source); };
  const auto read_farm = [&](const EntryReader& table) {
    TableReader(table).read(farm_keys(given.source.emplace<FarmSupply>().farm));
  };
  return {table("time",
                [&] { return Keys{required("horizon_h", &given.horizon_h, "Horizon").between(1e-9, 1e7)}; }),
          table("farm", [=] { return supply() != nullptr ? farm_keys(supply()->farm) : Keys{}; })
              .reading(read_farm),
          table("chain", [&] { return chain_keys(given); }),
          table("demand", [=] { return supply() != nullptr ? supply_demand_keys(*supply()) : Keys{}; })
              .reading([](const EntryReader& /*later*/) {})
              .finishing([&](const TableReader& tables) { read_demand_table(tables, given); }),
          table("battery", &given.battery, battery_keys)};
}

template <>
Keys options_of(PassageOptions& options) {
  return {
      option("at", "T,T,...", &options.times_h, "The times to report, in hours (ten steps to the horizon)")
          .unechoed(),
      option("target", "P", &options.target,
             "Also find the least starting charge with at most this chance at the horizon")
          .between(1e-12, 1),
      named("scheme", &options.scheme, scheme_name, parse_scheme,
            "auto, upwind-rk4, upwind-bdf2, limited-rk3, lst or mc"),
      option("tolerance", "E", &options.tolerance, "The most that a probability's error may be")
          .between(1e-7, 0.5),
      option("cells", "N", &options.cells, "A fixed number of cells over the charge instead")
          .between(4, fluid::kMostCells)
          .excluding({"tolerance"}),
      option("step_h", "H", &options.step_h, "With --cells, a step in time other than the scheme's own"),
      option("paths", "N", &options.paths, "A fixed number of paths, for mc")
          .between(1, 1e15)
          .excluding({"tolerance", "cells"})};
}

}  // namespace windtail::scenario
