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

/// Such as "count", "Qty" or "No. of units". "Unit no." is a label, and "No." alone may be either.
bool heads_counts(std::string_view heading) {
  constexpr std::string_view kSure = " count units generators gensets sets machines quantity qty ";
  constexpr std::string_view kBeside = " n no nr num number of unit identical installed total ";
  return has_word(heading, kSure) && std::ranges::all_of(words_of(heading), [&](const std::string& word) {
           return lists(kSure, word) || lists(kBeside, word);
         });
}

class GeneratorReader {
 public:
  GeneratorReader(Table& table, const ReadOptions& options, Log& log)
      : table_(table),
        log_(log),
        name_(find({"genuid", "name", "unitname", "generator", "unit", "id", "unitid", "plant"})),
        capacity_(find({"capacity", "pmax", "maxcapacity", "rating", "rated", "power", "size", "unitsize"})),
        count_(find_only(heads_counts)),
        count_or_label_(count_ ? std::nullopt : find({"number", "no", "nr", "num", "n", "amount"})),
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
    if (!gmlc_type_) note_unused_columns();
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
      refuse_doubtful_count();
      add_row(file);
    }
    table_.refuse_cut_record();
    for (const auto& [type, count] : limited_)
      log_.note(fmt::format("its {} {} unit{} at full capacity whenever up, as it gives no limits of energy",
                            count, type, count == 1 ? " counts" : "s count"));
  }

 private:
  [[nodiscard]] const std::string& heading(std::size_t column) const { return table_.columns()[column].name; }

  /// The column whose heading passes this test. Two are refused.
  template <class Test>
  [[nodiscard]] std::optional<std::size_t> find_only(const Test& passes) const {
    const std::vector<Column>& columns = table_.columns();
    const auto first = std::ranges::find_if(columns, passes, &Column::name);
    if (first == columns.end()) return {};
    if (const auto second = std::ranges::find_if(first + 1, columns.end(), passes, &Column::name);
        second != columns.end())
      throw InputError({table_.file(), 1}, second->name,
                       "says the same as " + first->name + "; keep one of them");
    return first - columns.begin();
  }

  /// The column with the first of these stems that any has.
  [[nodiscard]] std::optional<std::size_t> find(std::initializer_list<std::string_view> stems) const {
    for (const std::string_view stem : stems) {
      if (const auto column = find_only([&](std::string_view name) { return stem_of(name) == stem; }))
        return column;
    }
    return {};
  }

  /// The counts are optional, so under a heading that we do not know they would be lost without a word.
  void note_unused_columns() {
    const std::array used{name_, capacity_, count_, mttf_, mttr_, rate_};
    std::vector<std::string> unused;
    for (std::size_t column = 0; column < table_.columns().size(); ++column) {
      if (std::ranges::count(used, std::optional(column)) == 0 && !heading(column).empty())
        unused.push_back(heading(column));
    }
    if (unused.empty()) return;
    log_.note(fmt::format("{}these columns are not used: {}",
                          count_ ? "" : "each row is one unit, as no column is headed count; ",
                          listed(unused)));
  }

  /// Under a heading such as "No.", only 1, 2, 3 and so on are plainly labels.
  void refuse_doubtful_count() {
    const auto value = count_or_label_ ? read_number(table_.cell(*count_or_label_), '.') : std::nullopt;
    if (!value) return;
    if (*value != last_label_ + 1)
      table_.fail(*count_or_label_, "may be a count of units or a label; head the column count or id");
    last_label_ = *value;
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
  std::optional<std::size_t> name_, capacity_, count_, count_or_label_, mttf_, mttr_, rate_, gmlc_type_;
  double last_label_ = 0;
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
