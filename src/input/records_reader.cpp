// Each of [demand], [solar] and [wind] names a column, in a file of its own or in that of [records].
#include "input/records_reader.hpp"

#include <algorithm>

#include "input/listed_keys.hpp"
#include "records/spelling/units.hpp"

namespace windtail::input {
namespace {

ReadOptions read_options(const TableReader& table) {
  ReadOptions options{.column = table.optional_name("column"),
                      .unit = table.optional_text("unit"),
                      .time_column = table.optional_text("time_column"),
                      .step_minutes = table.optional_number("step_minutes"),
                      .height_m = table.optional_number("height_m"),
                      .peak_w = table.optional_number("peak_w"),
                      .where = table.conditions("where"),
                      .time_zone = table.optional_text("time_zone"),
                      .sheet = table.optional_name("sheet"),
                      .member = table.optional_text("member")};
  if (table.has("meter")) options.meter = static_cast<Meter>(table.choice("meter", {"interval", "register"}));
  if (table.has("date_order"))
    options.date_order = static_cast<DateOrder>(table.choice("date_order", {"dmy", "mdy"}));
  if (table.has("decimal"))
    options.decimal = static_cast<DecimalMark>(table.choice("decimal", {"point", "comma"}));
  if (table.has("stamps")) options.stamps = static_cast<Stamps>(table.choice("stamps", {"start", "end"}));
  table.read_if_given("shift_h", options.shift_h);
  return options;
}

/// What describes a file, in [records] or beside a column's own file.
Keys with_file_keys(Keys keys) {
  keys.insert(keys.end(), {"file", "time_column", "date_order", "decimal", "stamps", "step_minutes", "where",
                           "time_zone", "sheet", "member"});
  return keys;
}

class Reader {
 public:
  Reader(const Table& tables, const Entry& records, SeriesCache& cache)
      : tables_(tables),
        records_(records, with_file_keys({"months", "from", "to", "step_h", "max_filled_gap_h"})),
        cache_(cache) {}

  RecordsScenario read(const Entry& demand) {
    RecordsScenario scenario{.days = read_days(), .step_h = records_.optional_number("step_h")};
    records_.read_if_given("max_filled_gap_h", scenario.max_filled_gap_h);
    if (const Entry* table = find(tables_, "turbine")) read_table(*table, scenario.turbine);
    if (const Entry* table = find(tables_, "panels")) read_table(*table, scenario.panels);
    if (const Entry* table = find(tables_, "base")) read_table(*table, scenario.base);
    if (const Entry* table = find(tables_, "backup")) read_table(*table, scenario.backup);
    if (const Entry* table = find(tables_, "battery")) read_table(*table, scenario.battery);

    const Keys column = with_file_keys({"column", "unit", "count", "shift_h", "meter"});
    const auto with = [&](const char* key) {
      Keys keys = column;
      keys.emplace_back(key);
      return keys;
    };
    const TableReader load(demand, with("constant_w"));
    if (load.form({column, {"constant_w"}}) == 1) {
      scenario.demand = ConstantDemand{load.number("constant_w")};
    } else {
      scenario.demand = read_column(demand, load, Quantity::kDemand);
    }
    if (const Entry* entry = find(tables_, "wind")) {
      const TableReader table(*entry, with("height_m"));
      const records::Unit* unit = records::find_unit(table.optional_text("unit").value_or(""));
      const bool speed =
          unit != nullptr ? unit->dimension != records::Dimension::kPower : scenario.turbine.has_value();
      if (speed && scenario.turbine) hub_height_m_ = scenario.turbine->hub_height_m;
      scenario.wind = read_column(*entry, table, speed ? Quantity::kWind : Quantity::kWindPower);
    }
    if (const Entry* entry = find(tables_, "solar")) {
      const TableReader table(*entry, with("peak_w"));
      scenario.solar = read_column(*entry, table, Quantity::kSolar, scenario.panels.has_value());
      if (!scenario.solar->series->is_power && !scenario.panels && !table.has("count"))
        throw InputError(entry->origin, "solar",
                         "is sunlight or a share of the peak, which needs a table [panels]");
    }
    return scenario;
  }

 private:
  [[nodiscard]] DayChoice read_days() const {
    DayChoice days{records_.optional_text("from"), records_.optional_text("to")};
    if (!records_.has("months")) return days;
    for (const std::int64_t month : records_.wholes("months"))
      days.months.push_back(static_cast<int>(std::min<std::int64_t>(month, 1000)));
    if (days.months.empty()) records_.fail("months", "needs at least one month");
    return days;
  }

  Recorded read_column(const Entry& entry, const TableReader& table, Quantity quantity,
                       bool needs_peak = true) {
    Recorded part{.options = read_options(table)};
    if (!table.has("file") && !records_.has("file"))
      throw InputError(entry.origin, entry.key + ".file", "is missing, here and in [records]");
    part.files = (table.has("file") ? table : records_).files("file");
    ReadOptions& own = part.options;
    const ReadOptions shared = read_options(records_);
    const auto inherit = [&](auto member) { own.*member = own.*member ? own.*member : shared.*member; };
    inherit(&ReadOptions::time_zone);  // it is the site's, whichever file this is
    if (!table.has("file")) {
      own.where.insert(own.where.begin(), shared.where.begin(), shared.where.end());
      inherit(&ReadOptions::sheet);
      inherit(&ReadOptions::member);
      inherit(&ReadOptions::time_column);
      inherit(&ReadOptions::date_order);
      inherit(&ReadOptions::decimal);
      inherit(&ReadOptions::stamps);
      inherit(&ReadOptions::step_minutes);
    }
    table.read_if_given("count", part.count);
    try {
      ReadOptions reading = own;
      if (!needs_peak) reading.peak_w = 1000;  // or the reader would guess it, and say so
      // A height out of range is left for the turbine's own check to name.
      if (quantity == Quantity::kWind && !own.column && hub_height_m_)
        reading.hub_height_m = std::clamp(*hub_height_m_, 0.1, 1000.0);
      part.series = cache_.read(part.files, quantity, reading);
    } catch (const InputError& error) {
      throw with_keys_for_flags(error, entry.key + ".");
    }
    return part;
  }

  const Table& tables_;
  TableReader records_;
  SeriesCache& cache_;
  std::optional<double> hub_height_m_;
};

}  // namespace

std::shared_ptr<const Series> SeriesCache::read(const std::vector<std::filesystem::path>& files,
                                                Quantity quantity, const ReadOptions& options) {
  const std::scoped_lock lock(mutex_);
  for (const auto& [kind, known] : known_) {
    if (kind == quantity && known.files == files && known.options == options) return known.series;
  }
  Series series = read_series(files, quantity, options);
  series.direction_deg = std::vector<double>();
  series.time_s.shrink_to_fit();
  series.values.shrink_to_fit();
  return known_
      .emplace_back(quantity, Recorded{std::make_shared<const Series>(std::move(series)), 1, files, options})
      .second.series;
}

RecordsScenario read_records(const Table& tables, const Origin& first_file, SeriesCache& cache) {
  const ModelTables model(
      tables, first_file, "a scenario on records",
      {"records", "demand", "solar", "wind", "turbine", "panels", "base", "backup", "battery"});
  const Entry none{"records", {Table{}}, first_file};
  const Entry* records = find(tables, "records");
  return Reader(tables, records != nullptr ? *records : none, cache).read(model.required("demand"));
}

}  // namespace windtail::input
