// Parses TOML through toml++.
#include "input/document.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "core/text.hpp"
#include "records/bytes/lines.hpp"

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
  const std::size_t last_word = key.rfind('_');
  if (last_word == std::string_view::npos) return {std::string(key)};
  const std::string_view unit = key.substr(last_word + 1);
  const double factor = unit == "kw" || unit == "kwh" ? 1e3 : unit == "mw" || unit == "mwh" ? 1e6 : 1;
  return {factor == 1 ? std::string(key) : std::string(key).erase(last_word + 1, 1), factor};
}

const Entry* find(const Table& table, std::string_view key) {
  const std::string wanted = base_key(key).key;
  const auto found = std::ranges::find_if(table, [&](const Entry& entry) {
    return entry.key.size() - wanted.size() <= 1 &&
           base_key(entry.key).key == wanted;  // a prefix is one letter
  });
  return found == table.end() ? nullptr : &*found;
}

}  // namespace windtail::input
