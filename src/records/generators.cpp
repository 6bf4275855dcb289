// Reads a table of generators, with a row for each kind. The model checks the values, and names their lines.
#include "windtail/generators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/spelling/headings.hpp"
#include "records/table/open.hpp"

namespace windtail {
namespace records {
namespace {

/// A heading's words without its unit, run together: "pmax" of "PMax MW".
std::string stem_of(std::string_view heading) {
  constexpr std::string_view kUnitWords =
      " in w k m g kw mw gw h hr hrs hour hours d day days min minutes y yr year years pct percent pu ";
  std::vector<std::string> words = words_of(heading);
  while (words.size() > 1 && lists(kUnitWords, words.back())) words.pop_back();
  return fmt::to_string(fmt::join(words, ""));
}

double hours_in_unit(std::string_view heading) {
  return has_word(heading, " d day days ")        ? 24
         : has_word(heading, " y yr year years ") ? 8760
         : has_word(heading, " min minutes ")     ? 1.0 / 60
                                                  : 1;
}

class GeneratorReader {
 public:
  GeneratorReader(Table& table, const ReadOptions& options, Log& log)
      : table_(table),
        log_(log),
        name_(find({"genuid", "name", "unitname", "generator", "unit", "id", "unitid", "plant"})),
        capacity_(find({"capacity", "pmax", "maxcapacity", "rating", "rated", "power", "size", "unitsize"})),
        count_(find({"count", "units", "numberofunits", "number", "quantity", "qty"})),
        mttf_(find({"mttf", "meantimetofailure", "mtbf"})),
        mttr_(find({"mttr", "meantimetorepair"})),
        rate_(find(
            {"forcedoutagerate", "forcedoutage", "for", "efor", "eford", "outagerate", "unavailability"})),
        // RTS-GMLC lists its wind, its sun and its store among the rest, and gives them no outages.
        gmlc_type_(table.find_column("GEN UID") ? table.find_column("Unit Type") : std::nullopt) {
    if (!capacity_) refuse_headings("a column of capacities, such as capacity_mw");
    if (!rate_ && !(mttf_ && mttr_))
      refuse_headings("two of the columns mttf_h, mttr_h and forced_outage_rate");
    watts_ = watts_in_unit(options);
    if (mttf_ && stem_of(heading(*mttf_)) == "mtbf")
      log_.note("its MTBF is taken as the mean time to failure");
  }

  void read(GeneratorFile& file) {
    std::vector<std::size_t> numeric;
    for (const std::optional<std::size_t>& column : {capacity_, count_, mttf_, mttr_, rate_}) {
      if (column) numeric.push_back(*column);
    }
    table_.expect_numbers(numeric);
    while (table_.next()) {
      if (table_.skip_if_totals()) {
        file.left_out.push_back({std::string(table_.cell(0)), table_.line(), "it sums up other rows"});
        continue;
      }
      table_.accept();
      if (file.units.size() + file.left_out.size() > 10 * kMaxUnits)
        table_.fail(*capacity_, fmt::format("the limit is {} units", kMaxUnits));
      add_row(file);
    }
    table_.refuse_cut_record();
    for (const auto& [type, count] : limited_)
      log_.note(fmt::format("its {} {} unit{} at full capacity whenever up, as it gives no limits of energy",
                            count, type, count == 1 ? " counts" : "s count"));
  }

 private:
  [[nodiscard]] const std::string& heading(std::size_t column) const { return table_.columns()[column].name; }

  /// The column with the first of these stems that any has.
  [[nodiscard]] std::optional<std::size_t> find(std::initializer_list<std::string_view> stems) const {
    const std::vector<Column>& columns = table_.columns();
    for (const std::string_view stem : stems) {
      const auto has_it = [&](const Column& column) { return stem_of(column.name) == stem; };
      const auto first = std::ranges::find_if(columns, has_it);
      if (first == columns.end()) continue;
      if (const auto second = std::find_if(first + 1, columns.end(), has_it); second != columns.end())
        throw InputError({table_.file(), 1}, second->name,
                         "says the same as " + first->name + "; keep one of them");
      return first - columns.begin();
    }
    return {};
  }

  [[noreturn]] void refuse_headings(const char* wanted) const {
    std::vector<std::string> names;
    for (const Column& column : table_.columns()) names.push_back(column.name);
    throw InputError({table_.file(), 1}, "", fmt::format("needs {}; it has {}", wanted, listed(names)));
  }

  [[nodiscard]] double watts_in_unit(const ReadOptions& options) const {
    const Unit* own = table_.columns()[*capacity_].unit;
    const Unit* unit = options.unit ? find_unit(*options.unit) : own;
    if (unit == nullptr || unit->dimension != Dimension::kPower || unit->per_record)
      throw InputError({table_.file(), 1}, heading(*capacity_),
                       "needs a unit of power: W, kW or MW in its heading, or by --unit");
    if (own != nullptr && own != unit)
      throw InputError({table_.file(), 1}, heading(*capacity_),
                       fmt::format("is in {}, but --unit says {}", own->name, unit->name));
    return unit->factor;
  }

  /// Absent if there is no such column, or its cell is empty.
  std::optional<double> number(std::optional<std::size_t> column) {
    const double value = column ? table_.number(*column) : NAN;
    return std::isnan(value) ? std::nullopt : std::optional(value);
  }

  std::optional<double> hours(std::optional<std::size_t> column) {
    const std::optional<double> value = number(column);
    return value ? std::optional(*value * hours_in_unit(heading(*column))) : std::nullopt;
  }

  /// A percentage says so in its heading or in its cell.
  std::optional<double> rate() {
    if (!rate_) return {};
    std::string_view cell = table_.cell(*rate_);
    const bool has_sign = cell.ends_with('%');
    std::optional<double> value;
    if (has_sign) {
      cell = trimmed(cell.substr(0, cell.size() - 1));
      value = read_number(cell, cell.find(',') != std::string_view::npos ? ',' : '.');
      if (!value) table_.fail(*rate_, shown(table_.cell(*rate_)) + " is not a number");
    } else {
      value = number(rate_);
    }
    const std::string& name = heading(*rate_);
    const bool is_percent =
        has_sign || name.find('%') != std::string::npos || has_word(name, " pct percent ");
    if (is_percent && value >= 100) table_.fail(*rate_, "must be below 100%");
    return value && is_percent ? std::optional(*value / 100) : value;
  }

  void add_row(GeneratorFile& file) {
    const std::string_view name = name_ ? table_.cell(*name_) : "";
    const std::optional<double> capacity = number(capacity_);
    Generator kind{.name = name.empty() ? fmt::format("line {}", table_.line()) : std::string(name),
                   .capacity_w = watts_ * capacity.value_or(0),
                   .count = number(count_).value_or(1),
                   .mttf_h = hours(mttf_),
                   .mttr_h = hours(mttr_),
                   .forced_outage_rate = rate(),
                   .origin = {table_.file(), table_.line()}};
    if (!capacity) table_.fail(*capacity_, "is missing for " + kind.name);
    const std::string type(gmlc_type_ ? table_.cell(*gmlc_type_) : "");
    if (gmlc_type_ && kind.mttf_h.value_or(0) == 0 && kind.forced_outage_rate.value_or(0) == 0) {
      file.left_out.push_back({kind.name, table_.line(), reason_to_leave_out(type)});
      return;
    }
    if (type == "HYDRO" || type == "ROR" || type == "CSP") ++limited_[type];
    file.units.push_back(std::move(kind));
  }

  static std::string reason_to_leave_out(const std::string& type) {
    const char* reason = type == "WIND" ? "its power is the weather's, and belongs in [wind]"
                         : type == "PV" || type == "RTPV"
                             ? "its power is the weather's, and belongs in [solar]"
                         : type == "STORAGE"   ? "it makes no energy, and belongs in [battery]"
                         : type == "SYNC_COND" ? "it gives no real power"
                                               : "it has no figures of outage";
    return fmt::format("{}: {}", type, reason);
  }

  Table& table_;
  Log& log_;
  std::optional<std::size_t> name_, capacity_, count_, mttf_, mttr_, rate_, gmlc_type_;
  double watts_ = 1;
  /// How many units of each type depend on water or on the sun.
  std::map<std::string, int> limited_;
};

}  // namespace
}  // namespace records

GeneratorFile read_generators(const std::filesystem::path& file, const ReadOptions& options) {
  records::Log log;
  GeneratorFile read;
  records::for_each_table(file, {}, options, log, [&](records::Table& table) {
    records::GeneratorReader(table, options, log).read(read);
  });
  if (read.units.empty()) throw InputError({file.string()}, "", "has no row with a generator of firm power");
  if (!options.where.empty())
    log.note(fmt::format("only the rows with {} are read", fmt::join(options.where, " and ")));
  read.notes = log.notes;
  return read;
}

}  // namespace windtail
