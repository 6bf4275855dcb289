// Checks the types of values, and converts their units.
#include "input/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "core/text.hpp"

namespace windtail::input {
namespace {

const Table& entries_of(const Entry& table) {
  const auto* entries = std::get_if<Table>(&table.value.content);
  if (entries == nullptr)
    throw InputError(table.origin, table.key, "must be a table, written [" + table.key + "]");
  return *entries;
}

}  // namespace

TableReader::TableReader(const Entry& table, const Keys& allowed)
    : table_(table), entries_(entries_of(table)) {
  for (const Entry& entry : entries_) {
    const std::string key = base_key(entry.key).key;
    if (std::ranges::count(allowed, key) == 0) fail(entry, "unknown key; " + suggest(key, allowed));
    if (const Entry* first = find(entries_, key); first != &entry)
      fail(entry, "repeats " + first->key + ", in another unit or spelling");
  }
}

void TableReader::fail(const Entry& entry, const std::string& cause) const {
  throw InputError(entry.origin, table_.key + "." + entry.key, cause);
}

const Entry& TableReader::required(const std::string& key) const {
  const Entry* entry = find(entries_, key);
  if (entry == nullptr) throw InputError(table_.origin, table_.key + "." + key, "is missing");
  return *entry;
}

double TableReader::number_in(const Entry& entry, const Value& value, const char* expected) const {
  const auto* number = std::get_if<double>(&value.content);
  if (number == nullptr) {
    const auto* text = std::get_if<std::string>(&value.content);
    fail(entry,
         fmt::format("must be {}{}", expected, text != nullptr ? ", not the text \"" + *text + "\"" : ""));
  }
  if (!std::isfinite(*number)) fail(entry, "must be finite");
  return *number * base_key(entry.key).factor;
}

Pair TableReader::pair_in(const Entry& entry, const Value& value, const char* expected) const {
  const auto* list = std::get_if<List>(&value.content);
  if (list == nullptr || list->size() != 2) fail(entry, fmt::format("must be {}", expected));
  return {number_in(entry, list->front(), expected), number_in(entry, list->back(), expected)};
}

bool TableReader::is_stationary(const std::string& key) const {
  if (!has(key)) return true;
  return std::holds_alternative<std::string>(required(key).value.content) && choice(key, {"stationary"}) == 0;
}

double TableReader::number(const std::string& key) const {
  return number_in(required(key), required(key).value, "a number");
}

std::optional<double> TableReader::optional_number(const std::string& key) const {
  return has(key) ? std::optional(number(key)) : std::nullopt;
}

std::vector<double> TableReader::numbers(const std::string& key) const {
  const Entry& entry = required(key);
  const auto* list = std::get_if<List>(&entry.value.content);
  std::vector<double> values;
  for (const Value& value : list != nullptr ? *list : List{entry.value})
    values.push_back(number_in(entry, value, "a list of numbers"));
  return values;
}

Pair TableReader::pair(const std::string& key) const {
  return pair_in(required(key), required(key).value, "two numbers, such as [4, 3.5]");
}

std::vector<Pair> TableReader::pairs(const std::string& key) const {
  constexpr const char* kExpected = "a list of pairs, such as [[0, 0], [10, 12]]";
  const Entry& entry = required(key);
  const auto* list = std::get_if<List>(&entry.value.content);
  if (list == nullptr) fail(entry, fmt::format("must be {}", kExpected));
  std::vector<Pair> values;
  for (const Value& value : *list) values.push_back(pair_in(entry, value, kExpected));
  return values;
}

std::vector<std::int64_t> TableReader::wholes(const std::string& key) const {
  std::vector<std::int64_t> values;
  for (const double value : numbers(key)) {
    if (value < 0 || value > 1e15 || value != std::floor(value))
      fail(key, fmt::format("needs whole numbers from 0 up, not {:g}", value));
    values.push_back(static_cast<std::int64_t>(value));
  }
  return values;
}

std::int64_t TableReader::whole(const std::string& key) const {
  if (holds<List>(key)) fail(key, "must be one number");
  return wholes(key).front();
}

bool TableReader::flag(const std::string& key) const {
  if (!holds<bool>(key)) fail(key, "must be true or false");
  return std::get<bool>(required(key).value.content);
}

std::vector<std::vector<double>> TableReader::rows(const std::string& key) const {
  constexpr const char* kExpected = "a list of rows, such as [[1, 0.5], [0.5, 1]]";
  const auto list_in = [&](const Value& value) -> const List& {
    if (const auto* list = std::get_if<List>(&value.content)) return *list;
    fail(key, fmt::format("must be {}", kExpected));
  };
  const Entry& entry = required(key);
  std::vector<std::vector<double>> values;
  for (const Value& row : list_in(entry.value)) {
    values.emplace_back();
    for (const Value& value : list_in(row)) values.back().push_back(number_in(entry, value, kExpected));
  }
  return values;
}

std::vector<std::pair<std::string, double>> TableReader::named_numbers(const std::string& key) const {
  const Entry& entry = required(key);
  std::vector<std::pair<std::string, double>> values;
  for (const Entry& named : entries_of(entry))
    values.emplace_back(named.key, number_in(entry, named.value, "a table of numbers"));
  return values;
}

Table TableReader::tables(const std::string& key) const {
  const Entry& entry = required(key);
  if (!holds<List>(key)) fail(entry, "must be a list of tables");
  Table parts;
  for (const Value& value : std::get<List>(entry.value.content)) {
    const auto* table = std::get_if<Table>(&value.content);
    if (table == nullptr || table->empty()) fail(entry, "must be a list of tables, each with its keys");
    parts.push_back({table_.key + "." + entry.key, value, table->front().origin, entry.folder});
  }
  return parts;
}

std::optional<std::string> TableReader::optional_text(const std::string& key) const {
  if (!has(key)) return {};
  const auto* text = std::get_if<std::string>(&required(key).value.content);
  if (text == nullptr) fail(required(key), "must be text in quotes");
  return *text;
}

std::optional<std::string> TableReader::optional_name(const std::string& key) const {
  return holds<double>(key) ? std::to_string(whole(key)) : optional_text(key);
}

std::vector<std::string> TableReader::conditions(const std::string& key) const {
  std::vector<std::string> found;
  const auto add = [&](const std::string& prefix, const Value& values) {
    const auto* list = std::get_if<List>(&values.content);
    for (const Value& value : list != nullptr ? *list : List{values}) {
      const auto* text = std::get_if<std::string>(&value.content);
      const auto* number = prefix.empty() ? nullptr : std::get_if<double>(&value.content);
      if (text == nullptr && number == nullptr) fail(key, "must be \"COLUMN=PATTERN\", or a list of such");
      found.push_back(prefix + (text != nullptr ? *text : fmt::to_string(*number)));
    }
  };
  if (holds<Table>(key)) {
    for (const Entry& named : entries_of(required(key))) add(named.key + "=", named.value);
  } else if (has(key)) {
    add("", required(key).value);
  }
  return found;
}

std::filesystem::path TableReader::file_in(const Entry& entry, const std::string& name) const {
  std::string slashed = name;  // as written on Windows
  std::ranges::replace(slashed, '\\', '/');
  for (const std::string& spelling : {name, slashed}) {
    std::error_code ignored;
    if (std::filesystem::exists(entry.folder / spelling, ignored)) return entry.folder / spelling;
  }
  fail(entry, "there is no file " + (entry.folder / name).string());
}

std::optional<std::filesystem::path> TableReader::file(const std::string& key) const {
  const Entry& entry = required(key);
  const auto* name = std::get_if<std::string>(&entry.value.content);
  return name != nullptr ? std::optional(file_in(entry, *name)) : std::nullopt;
}

std::vector<std::filesystem::path> TableReader::files(const std::string& key) const {
  const Entry& entry = required(key);
  const auto* list = std::get_if<List>(&entry.value.content);
  std::vector<std::filesystem::path> files;
  for (const Value& value : list != nullptr && !list->empty() ? *list : List{entry.value}) {
    const auto* name = std::get_if<std::string>(&value.content);
    if (name == nullptr) fail(entry, "must be the name of a file in quotes, or a list of them");
    files.push_back(file_in(entry, *name));
  }
  return files;
}

std::size_t TableReader::choice(const std::string& key, const Keys& choices) const {
  const Entry& entry = required(key);
  const auto* word = std::get_if<std::string>(&entry.value.content);
  if (word == nullptr) fail(entry, "must be a word in quotes; " + suggest("", choices));
  const auto found = std::ranges::find(choices, lower_case(trimmed(*word)));
  if (found == choices.end()) fail(entry, "cannot be \"" + *word + "\"; " + suggest(*word, choices));
  return static_cast<std::size_t>(found - choices.begin());
}

std::size_t TableReader::form(const std::vector<Keys>& forms) const {
  const Entry* witness = nullptr;
  std::size_t found = 0;
  for (const Entry& entry : entries_) {
    for (std::size_t form = 0; form < forms.size(); ++form) {
      if (std::ranges::count(forms[form], base_key(entry.key).key) == 0) continue;
      if (witness != nullptr && form != found)
        fail(entry, "contradicts " + witness->key + "; give one or the other");
      witness = &entry;
      found = form;
    }
  }
  return found;
}

}  // namespace windtail::input
