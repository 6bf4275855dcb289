// Defaults are those of the structs in windtail/site.hpp.
#include "input/shared_tables.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "windtail/records.hpp"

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

InputError with_keys_for_flags(const InputError& error, const std::string& prefix) {
  const bool names_flag = error.origin().file.empty() && !error.key().empty();
  return {error.origin(), names_flag ? flags_as_keys(" --" + error.key(), prefix).substr(1) : error.key(),
          flags_as_keys(error.cause(), prefix)};
}

static std::vector<Pair> read_curve_points(const TableReader& table) {
  const std::optional<std::filesystem::path> file = table.file("curve");
  ReadOptions options{.column = table.optional_text("curve_column"),
                      .unit = table.optional_text("curve_unit"),
                      .where = table.conditions("curve_where"),
                      .sheet = table.optional_name("curve_sheet"),
                      .member = table.optional_text("curve_member")};
  if (table.has("curve_decimal"))
    options.decimal = static_cast<DecimalMark>(table.choice("curve_decimal", {"point", "comma"}));
  if (!file && options != ReadOptions{})
    refuse("turbine.curve",
           "is a list of points, which takes none of the keys for a file, such as curve_column");
  if (!file) return table.pairs("curve");
  try {
    return read_curve(*file, options).points;
  } catch (const InputError& error) {
    throw with_keys_for_flags(error, "turbine.curve_");
  }
}

void read_table(const Entry& entry, Turbine& turbine) {
  const TableReader table(entry, {"rated_w", "cut_in_m_s", "rated_m_s", "cut_out_m_s", "curve",
                                  "curve_column", "curve_unit", "curve_decimal", "curve_where", "curve_sheet",
                                  "curve_member", "count", "hub_height_m", "shear_exponent"});
  turbine.hub_height_m = table.optional_number("hub_height_m");
  if (table.form({{"rated_w", "cut_in_m_s", "rated_m_s"},
                  {"curve", "curve_column", "curve_unit", "curve_decimal", "curve_where", "curve_sheet",
                   "curve_member"}}) == 0) {
    turbine.curve = RampCurve{table.number("rated_w"), table.number("cut_in_m_s"), table.number("rated_m_s"),
                              table.number("cut_out_m_s")};
  } else {
    turbine.curve = MeasuredCurve{read_curve_points(table), table.optional_number("cut_out_m_s")};
  }
  table.read_if_given("count", turbine.count);
  table.read_if_given("shear_exponent", turbine.shear_exponent);
}

}  // namespace windtail::input
