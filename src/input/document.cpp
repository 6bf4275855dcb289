// Parses TOML through toml++.
#include "input/document.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "core/text.hpp"
#include "records/lines.hpp"

namespace windtail::input {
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
  for (const std::string_view unit : {"w", "wh"}) {
    for (const auto& [prefix, factor] : std::array{std::pair{"_k", 1e3}, std::pair{"_m", 1e6}}) {
      const std::string suffix = prefix + std::string(unit);
      if (key.ends_with(suffix))
        return {std::string(key.substr(0, key.size() - suffix.size())) + "_" + std::string(unit), factor};
    }
  }
  return {std::string(key)};
}

const Entry* find(const Table& table, std::string_view key) {
  const auto found =
      std::ranges::find(table, base_key(key).key, [](const Entry& entry) { return base_key(entry.key).key; });
  return found == table.end() ? nullptr : &*found;
}

}  // namespace windtail::input
