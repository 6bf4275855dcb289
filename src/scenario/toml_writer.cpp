// TOML's numbers, words and lists are spelt as JSON's, so only tables need code here.
#include "scenario/toml_writer.hpp"

#include <fmt/format.h>

#include "sheet/json.hpp"

namespace windtail::scenario {
namespace {

/// Numbers in a file have the fewest digits that read back the same. JSON's sometimes have one more.
std::string shortest(const sheet::Value& value) {
  if (const auto* number = value.as<double>()) return fmt::to_string(*number + 0.0);  // not -0
  const auto* list = value.as<sheet::List>();
  std::vector<std::string> items;
  if (const auto* table = value.as<sheet::Group>()) {
    const auto is_bare = [](const std::string& key) {
      return key.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string::npos;
    };
    for (const sheet::Figure& key : *table)
      items.push_back((is_bare(key.key) && !key.key.empty() ? key.key : sheet::json_text(key.key)) + " = " +
                      shortest(key.value));
    return fmt::format("{{ {} }}", fmt::join(items, ", "));
  }
  if (list == nullptr) return toml_value(value);
  for (const sheet::Value& item : *list) items.push_back(shortest(item));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

/// A list that is too long for a line is wrapped, and a matrix gets a line for each row.
std::string wrapped(const sheet::Value& value) {
  constexpr std::size_t kLineWidth = 96;
  const auto* list = value.as<sheet::List>();
  std::string text = shortest(value);
  if (list == nullptr || text.size() <= kLineWidth) return text;
  text = "[";
  std::size_t used = kLineWidth;
  for (const sheet::Value& item : *list) {
    const std::string next = " " + shortest(item) + ",";
    const auto* row = item.as<sheet::List>();
    if (used + next.size() > kLineWidth || (row != nullptr && row->size() > 2)) {
      text += "\n ";
      used = 1;
    }
    text += next;
    used += next.size();
  }
  return text + "\n]";
}

std::string key_line(const sheet::Figure& key) {
  return fmt::format("{}{} = {}\n", key.label ? commented(*key.label + ".\n") : "", key.key,
                     wrapped(key.value));
}

}  // namespace

std::string toml_value(const sheet::Value& value) {
  std::vector<std::string> items;
  if (const auto* list = value.as<sheet::List>()) {
    for (const sheet::Value& item : *list) items.push_back(toml_value(item));
    return fmt::format("[{}]", fmt::join(items, ", "));
  }
  if (const auto* table = value.as<sheet::Group>()) {
    for (const sheet::Figure& key : *table)
      items.push_back(sheet::json_text(key.key) + " = " + toml_value(key.value));
    return fmt::format("{{{}}}", fmt::join(items, ", "));
  }
  return sheet::json_text(value);
}

std::string toml_file(const sheet::Group& keys) {
  std::string plain;
  std::string tables;
  for (const sheet::Figure& key : keys) {
    if (const auto* table = key.value.as<sheet::Group>()) {
      tables += "\n[" + key.key + "]\n";
      for (const sheet::Figure& member : *table) tables += key_line(member);
    } else {
      plain += key_line(key);
    }
  }
  return plain + tables;
}

std::string commented(const std::string& text) {
  std::string lines;
  for (const char c : text) {
    if (lines.empty() || lines.back() == '\n') lines += c == '\n' ? "#" : "# ";
    const bool control = (static_cast<unsigned char>(c) < ' ' && c != '\n') || c == '\x7F';
    lines += control ? ' ' : c;
  }
  return lines;
}

}  // namespace windtail::scenario
