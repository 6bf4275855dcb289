// Each of [demand], [solar] and [wind] names a column, in a file of its own or in that of [records].
#include "models/adequacy/keys.hpp"

#include <algorithm>

#include "models/adequacy/costs.hpp"
#include "models/adequacy/outages/keys.hpp"
#include "plant/parts.hpp"
#include "questions/options.hpp"
#include "records/spelling/units.hpp"
#include "scenario/plant_keys.hpp"
#include "scenario/reader_keys.hpp"
#include "scenario/series_cache.hpp"
#include "windtail/climate.hpp"

namespace windtail::scenario {
namespace {

/// Those of the reader are half of all keys and have no ranges, so a check does without them.
enum class Extent { kAll, kRanged };

/// What describes a file, in [records] or beside a column's own file, and these keys of the reader too.
Keys file_keys(Recorded& part, Extent extent, std::vector<std::string_view> more) {
  if (extent == Extent::kRanged) return {};
  const auto read_files = [&](const EntryReader& given) {
    part.files = given.as<std::vector<std::filesystem::path>>();
    if (part.files.empty()) given.fail("must be the name of a file in quotes, or a list of them");
  };
  const auto get_files = [&] {
    return part.files.size() == 1 ? sheet::Value(part.files.front()) : sheet::if_any(part.files);
  };
  more.insert(more.end(), {"time_column", "date_order", "decimal", "stamps", "step_minutes", "where",
                           "time_zone", "sheet", "member"});
  return Keys{custom("file", "", "File").reading(read_files).getting(get_files)} +
         only(reader_keys(part.options), more);
}

/// `own` is the reader's key that only this column has, if any.
Keys column_keys(Recorded& part, Extent extent, const char* count_label, const char* own = "") {
  return file_keys(part, extent, {"column", "unit", "shift_h", "meter", own}) +
         Keys{optional("count", &part.count, count_label).between(0, 1e12)};
}

/// Reads a column's series. What its table leaves out is taken from `shared`, which is [records].
void read_column(const TableReader& tables, const std::string& name, Recorded& part, const Recorded& shared,
                 Quantity quantity, const std::function<void(ReadOptions&)>& adjust = {}) {
  const auto inherit = [&](auto member) {
    if (!(part.options.*member)) part.options.*member = shared.options.*member;
  };
  inherit(&ReadOptions::time_zone);  // it is the site's, whichever file this is
  if (part.files.empty()) {
    if (shared.files.empty())
      throw InputError(tables[name].entry().origin, name + ".file", "is missing, here and in [records]");
    part.files = shared.files;
    part.options.where.insert(part.options.where.begin(), shared.options.where.begin(),
                              shared.options.where.end());
    inherit(&ReadOptions::sheet);
    inherit(&ReadOptions::member);
    inherit(&ReadOptions::time_column);
    inherit(&ReadOptions::date_order);
    inherit(&ReadOptions::decimal);
    inherit(&ReadOptions::stamps);
    inherit(&ReadOptions::step_minutes);
  }
  ReadOptions options = part.options;
  if (adjust) adjust(options);
  part.series =
      with_keys_for_flags(name + ".", [&] { return tables.series().read(part.files, quantity, options); });
}

/// How a column is read depends on the plant, so the series come last.
void read_columns(const TableReader& tables, RecordsScenario& site, const Recorded& shared) {
  auto* demand = std::get_if<Recorded>(&site.demand);
  if (site.climate_file) {
    site.climate = std::make_shared<const Climate>(read_climate(*site.climate_file));
    const auto names_a_file = [](const std::optional<Recorded>& part) {
      return part && !part->files.empty();
    };
    if (shared.files.empty() && (demand == nullptr || demand->files.empty()) && !names_a_file(site.wind) &&
        !names_a_file(site.solar))
      return;  // the stored fit stands in for the records
  }
  if (demand != nullptr) read_column(tables, "demand", *demand, shared, Quantity::kDemand);
  if (site.wind) {
    const records::Unit* unit = records::find_unit(site.wind->options.unit.value_or(""));
    const bool speed =
        unit != nullptr ? unit->dimension != records::Dimension::kPower : site.turbine.has_value();
    read_column(tables, "wind", *site.wind, shared, speed ? Quantity::kWind : Quantity::kWindPower,
                [&](ReadOptions& options) {
                  // A height out of range is left for the turbine's own check to name.
                  if (speed && !options.column && site.turbine && site.turbine->hub_height_m)
                    options.hub_height_m = std::clamp(*site.turbine->hub_height_m, 0.1, 1000.0);
                });
  }
  if (site.solar) {
    read_column(tables, "solar", *site.solar, shared, Quantity::kSolar, [&](ReadOptions& options) {
      if (!site.panels) options.peak_w = 1000;  // or the reader would guess it, and say so
    });
    if (!site.solar->series->is_power && !site.panels && !TableReader(tables["solar"]).has("count"))
      tables["solar"].fail("is sunlight or a share of the peak, which needs a table [panels]");
  }
}

Keys records_keys(RecordsScenario& site, Recorded& shared, Extent extent) {
  return day_keys(site.days) + file_keys(shared, extent, {}) +
         Keys{optional("step_h", &site.step_h, "Time step").between(1.0 / 3600, 24),
              optional("max_filled_gap_h", &site.max_filled_gap_h, "Longest gap to fill").between(0, 168),
              optional("fit", &site.climate_file, "Stored model of years")};
}

Keys load_keys(std::variant<ConstantDemand, Recorded>& demand, Extent extent) {
  auto* constant = std::get_if<ConstantDemand>(&demand);
  return constant != nullptr
             ? constant_demand_keys(*constant)
             : column_keys(std::get<Recorded>(demand), extent, "Multiple of the measured demand");
}

Keys base_or_penetration_keys(Base& base) {
  if (!base.penetration) return base_keys(base);
  return {required("penetration", &base.penetration, "Penetration ratio").between(1e-6, 1)};
}

Keys records_tables(RecordsScenario& given, Extent extent) {
  const auto shared = std::make_shared<Recorded>();
  return {
      table("records", [=, &given] { return records_keys(given, *shared, extent); })
          .finishing([&given, shared](const TableReader& tables) { read_columns(tables, given, *shared); }),
      table("demand", &given.demand,
            [=, &given](auto& demand) {
              return load_keys(demand, extent) + Keys{optional("added_w", &given.added_demand_w,
                                                               "Added load: constant, on top of the demand")
                                                          .between(0, plant::kMostWatts)};
            },
            {Recorded{}, ConstantDemand{}})
          .needed(),
      table("solar", &given.solar,
            [=](Recorded& part) {
              return column_keys(part, extent, "Multiple of the measured sun", "peak_w");
            }),
      table("wind", &given.wind,
            [=](Recorded& part) {
              return column_keys(part, extent, "Multiple of the measured wind", "height_m");
            }),
      turbine_table(&given.turbine),
      panels_table(&given.panels),
      table("base", &given.base, base_or_penetration_keys, {Base{}, Base{.penetration = 1}}),
      generators_table(&given.generators),
      backup_table(&given.backup),
      table("battery", &given.battery, battery_keys),
      adequacy_model::costs_table(&given.costs)};
}

}  // namespace

template <>
Keys tables_of(RecordsScenario& given) {
  return records_tables(given, Extent::kAll);
}

template <>
void check_keys(const RecordsScenario& given) {
  check_ranges(
      listed_for(given, [](RecordsScenario& each) { return records_tables(each, Extent::kRanged); }));
}

template <>
Keys options_of(AdequacyOptions& options) {
  return {
      named("method", &options.method, method_name, parse_adequacy_method,
            "replay, synthetic, resample, chain or spectral"),
      option("rel_error", "E", &options.rel_error,
             "synthetic, resample and outages: the target for standard error / value (0.01, within about a "
             "second)")
          .between(1e-5, 1),
      paths_option(&options.paths).between(2, 1e9),
      option("block_days", "N", &options.block_days, "resample: the length of a block (7)").between(1, 366),
      option("quantum_kwh", "Q", &options.quantum_kwh,
             "chain: the spacing of the levels of charge (up to 1,000 levels)")
          .positive(1e13),
      option("classes", "N", &options.classes,
             "chain: classes of net power (16); 1 takes the hours as independent")
          .between(1, 100),
      choice("unmet", &options.unmet, "lost|carried",
             "chain: what becomes of unmet demand in the long run (lost)"),
      option("horizon_h", "H", &options.horizon_h, "chain: the span of the shedding probability (24)")
          .positive(8784),
      option("period_h", "H", &options.period_h, "spectral: the period that the store evens out (24)")
          .positive(1e5),
      choice("sized_on", &options.sized_on, "all|matched",
             "spectral: size the store on all periods, or as its paper does on those whose supply is nearest "
             "the load (all)"),
      option(
          "refits", "N", &options.refits,
          "synthetic: fits to years drawn with replacement, for the records' interval (20, and in a sweep 0)")
          .between(0, 1000),
      choice("outages", &options.outages, "auto|exact|cmc|conditioned",
             "For generators that fail: exact without a store, cmc by whole years, or conditioned for rare "
             "deficits (auto)")};
}

template <>
Keys options_of(CreditOptions& options) {
  Keys effort = without(options_of(options.adequacy), {"period_h", "sized_on", "refits"});
  for (Key& key : effort) {
    if (key.name == "method") key.help = "replay, synthetic, resample or chain";
    if (key.name == "rel_error")
      key.help = "The target for the credit's standard error / value (0.01, within seconds)";
  }
  return Keys{choice("of", &options.of, "battery|panels|turbine", "The part").needed(),
              named("metric", &options.metric, metric_name, parse_metric,
                    "The figure of risk that is held, such as shortfall_hours")} +
         std::move(effort);
}

template <>
Keys options_of(DesignOptions& options) {
  Keys effort = options_of(options.adequacy);
  std::ranges::find(effort, "rel_error", &Key::name)->help =
      "synthetic, resample and outages: the target for the winner's standard error / value (0.02)";
  const auto get_choices = [&] {
    Names texts;
    for (const auto& [key, from, to, step] : options.choose)
      texts.push_back(fmt::format("{}={}:{}{}", key, from, to, step ? fmt::format(":{}", *step) : ""));
    return sheet::Value(texts);
  };
  return Keys{custom("choose", "TABLE.KEY=FROM:TO[:STEP]",
                     "A key that sizes a part, such as battery.capacity_kwh=0:500; repeat it for up to six")
                  .parsing([&](const std::string& text) { options.choose.push_back(parse_choice(text)); })
                  .getting(get_choices)
                  .needed()
                  .repeated(),
              named("metric", &options.metric, metric_name, parse_metric, "The figure that has a target"),
              option("target", "T,...", &options.targets,
                     "The most that it may be. Several show the price of reliability, and the first is the "
                     "winner's")} +
         std::move(effort);
}

}  // namespace windtail::scenario
