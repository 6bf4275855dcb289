// Parses TOML through toml++.
#include "scenario/document.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "core/text.hpp"
#include "records/bytes/lines.hpp"

namespace windtail::scenario {
namespace {

Table convert(const toml::table& table, const std::filesystem::path& file);

Value convert(const toml::node& node, const std::filesystem::path& file) {
  if (const auto* table = node.as_table()) return {convert(*table, file)};
  if (const auto* text = node.as_string()) return {text->get()};
  if (const auto* flag = node.as_boolean()) return {flag->get()};
  if (const auto* whole = node.as_integer()) return {static_cast<double>(whole->get())};
  if (const auto* real = node.as_floating_point()) return {real->get()};
  if (const auto* array = node.as_array()) {
    List list;
    for (const toml::node& element : *array) list.push_back(convert(element, file));
    return {list};
  }
  std::ostringstream date;
  date << toml::node_view(node);
  return {date.str()};
}

Table convert(const toml::table& table, const std::filesystem::path& file) {
  Table entries;
  for (const auto& [key, node] : table) {
    const Origin origin{file.string(), static_cast<long>(key.source().begin.line)};
    entries.push_back({lower_case(trimmed(key.str())), convert(node, file), origin, file.parent_path()});
  }
  std::ranges::stable_sort(entries, {}, [](const Entry& entry) { return entry.origin.line; });
  return entries;
}

/// "power_kw" is the stem "power_", a factor of 1000 and the unit "w". A price for a kW is a thousand times
/// that for a W, so "per_kw" has the factor 1/1000. Any other key is all stem.
struct UnitKey {
  std::string_view stem;
  std::string_view unit;
  double factor = 1;
};

UnitKey split_unit(std::string_view key) {
  const std::size_t start = key.rfind('_') + 1;
  const std::string_view word = key.substr(start);
  const double factor = word == "kw" || word == "kwh" ? 1e3 : word == "mw" || word == "mwh" ? 1e6 : 1;
  if (start == 0 || (factor == 1 && word != "w" && word != "wh")) return {key};
  const std::string_view stem = key.substr(0, start);
  const bool is_per_unit = stem == "per_" || stem.ends_with("_per_") || stem.ends_with(".per_");
  return {stem, word.substr(factor == 1 ? 0 : 1), is_per_unit ? 1 / factor : factor};
}

}  // namespace

Table parse_file(const std::filesystem::path& file) {
  try {
    return convert(toml::parse(records::read_text(file)), file);
  } catch (const toml::parse_error& error) {
    throw InputError({file.string(), static_cast<long>(error.source().begin.line)}, "",
                     "is not valid TOML: " + std::string(error.description()));
  }
}

Value parse_value(const std::string& text) {
  try {
    const Table table = convert(toml::parse("value = " + text), {});
    if (table.size() == 1) return table.front().value;
  } catch (const toml::parse_error&) {
    // TOML wants a digit before the point, which people leave out.
    if (text.starts_with('.') && text.find_first_not_of("0123456789eE-", 1) == std::string::npos)
      return parse_value("0" + text);
  }
  return {text};
}

BaseKey base_key(std::string_view key) {
  const UnitKey split = split_unit(key);
  return {std::string(split.stem).append(split.unit), split.factor};
}

void check_format(const Entry& format) {
  const auto* number = std::get_if<double>(&format.value.content);
  if (number == nullptr || *number != 1)
    throw InputError(format.origin, "format", "this version of windtail reads format 1 only");
}

bool same_key(std::string_view a, std::string_view b) {
  if (a.empty() || b.empty() || a.front() != b.front()) return a == b;  // most pairs end here
  const UnitKey first = split_unit(a);
  const UnitKey second = split_unit(b);
  return first.stem == second.stem && first.unit == second.unit;
}

const Entry* find(const Table& table, std::string_view key) {
  const auto found =
      std::ranges::find_if(table, [&](const Entry& entry) { return same_key(entry.key, key); });
  return found == table.end() ? nullptr : &*found;
}

}  // namespace windtail::scenario
