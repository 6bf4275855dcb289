// Checks the types of values, and converts their units.
#include "scenario/entry_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/bytes/held.hpp"

namespace windtail::scenario {

EntryReader::EntryReader(const Entry& entry, std::string path, std::string_view asked)
    : entry_(entry),
      path_(std::move(path)),
      given_factor_(base_key(entry.key).factor),
      asked_factor_(base_key(asked).factor) {}

void EntryReader::fail(const std::string& cause) const { throw InputError(entry_.origin, path_, cause); }

const List& EntryReader::list_in(const Value& value, const char* expected) const {
  if (const auto* list = std::get_if<List>(&value.content)) return *list;
  fail(fmt::format("must be {}", expected));
}

double EntryReader::number_in(const Value& value, const char* expected) const {
  const auto* number = std::get_if<double>(&value.content);
  if (number == nullptr) {
    const auto* text = std::get_if<std::string>(&value.content);
    fail(fmt::format("must be {}{}", expected, text != nullptr ? ", not the text \"" + *text + "\"" : ""));
  }
  if (!std::isfinite(*number)) fail("must be finite");
  return converted(*number);
}

Pair EntryReader::pair_in(const Value& value, const char* expected) const {
  const List& list = list_in(value, expected);
  if (list.size() != 2) fail(fmt::format("must be {}", expected));
  return {number_in(list.front(), expected), number_in(list.back(), expected)};
}

void EntryReader::read(const Value& value, bool& flag) const {
  if (!std::holds_alternative<bool>(value.content)) fail("must be true or false");
  flag = std::get<bool>(value.content);
}

void EntryReader::read(const Value& value, double& number) const {
  number = number_in(value, &value == &entry_.value ? "a number" : "a list of numbers");
}

void EntryReader::read(const Value& value, std::int64_t& whole) const {
  double number = 0;
  read(value, number);
  if (number < 0 || number > 1e15 || number != std::floor(number))
    fail(fmt::format("needs whole numbers from 0 up, not {:g}", number));
  whole = static_cast<std::int64_t>(number);
}

void EntryReader::read(const Value& value, std::uint64_t& count) const {
  std::int64_t whole = 0;
  read(value, whole);
  count = static_cast<std::uint64_t>(whole);
}

void EntryReader::read(const Value& value, int& small) const {
  std::int64_t whole = 0;
  read(value, whole);
  if (!std::in_range<int>(whole)) fail(fmt::format("{} is too large", whole));
  small = static_cast<int>(whole);
}

void EntryReader::read(const Value& value, std::string& text) const {
  if (!std::holds_alternative<std::string>(value.content)) fail("must be text in quotes");
  text = std::get<std::string>(value.content);
}

void EntryReader::read(const Value& value, std::filesystem::path& file) const {
  const auto* name = std::get_if<std::string>(&value.content);
  if (name == nullptr) fail("must be the name of a file, in quotes");
  std::string slashed = *name;  // as written on Windows
  std::ranges::replace(slashed, '\\', '/');
  for (const std::string& spelling : {*name, slashed}) {
    file = entry_.folder / spelling;
    if (records::is_file_or_held(file)) return;
  }
  fail("there is no file " + (entry_.folder / *name).string());
}

void EntryReader::read(const Value& value, Pair& pair) const {
  pair = pair_in(value, "two numbers, such as [4, 3.5]");
}

void EntryReader::read(const Value& value, std::vector<Pair>& pairs) const {
  constexpr const char* kExpected = "a list of pairs, such as [[0, 0], [10, 12]]";
  for (const Value& item : list_in(value, kExpected)) pairs.push_back(pair_in(item, kExpected));
}

void EntryReader::read(const Value& value, std::vector<std::vector<double>>& rows) const {
  constexpr const char* kExpected = "a list of rows, such as [[1, 0.5], [0.5, 1]]";
  for (const Value& row : list_in(value, kExpected)) {
    rows.emplace_back();
    for (const Value& item : list_in(row, kExpected)) rows.back().push_back(number_in(item, kExpected));
  }
}

std::size_t EntryReader::choice(const Names& choices) const {
  const auto* word = std::get_if<std::string>(&entry_.value.content);
  if (word == nullptr) fail("must be a word in quotes; " + suggest("", choices));
  const auto found = std::ranges::find(choices, lower_case(trimmed(*word)));
  if (found == choices.end()) fail("cannot be \"" + *word + "\"; " + suggest(*word, choices));
  return static_cast<std::size_t>(found - choices.begin());
}

std::string EntryReader::name() const {
  return holds<double>() ? std::to_string(as<std::int64_t>()) : as<std::string>();
}

Names EntryReader::conditions() const {
  Names found;
  const auto add = [&](const std::string& prefix, const Value& values) {
    const auto* list = std::get_if<List>(&values.content);
    for (const Value& value : list != nullptr ? *list : List{values}) {
      const auto* text = std::get_if<std::string>(&value.content);
      const auto* number = prefix.empty() ? nullptr : std::get_if<double>(&value.content);
      if (text == nullptr && number == nullptr) fail("must be \"COLUMN=PATTERN\", or a list of such");
      found.push_back(prefix + (text != nullptr ? *text : fmt::to_string(*number)));
    }
  };
  if (holds<Table>()) {
    for (const Entry& named : table()) add(named.key + "=", named.value);
  } else {
    add("", entry_.value);
  }
  return found;
}

std::vector<std::pair<std::string, double>> EntryReader::named_numbers() const {
  std::vector<std::pair<std::string, double>> values;
  for (const Entry& named : table())
    values.emplace_back(named.key, number_in(named.value, "a table of numbers"));
  return values;
}

const Table& EntryReader::table() const {
  if (!holds<Table>()) fail("must be a table, written [" + path_ + "]");
  return std::get<Table>(entry_.value.content);
}

Table EntryReader::tables() const {
  Table parts;
  for (const Value& value : list_in(entry_.value, "a list of tables")) {
    const auto* part = std::get_if<Table>(&value.content);
    if (part == nullptr || part->empty()) fail("must be a list of tables, each with its keys");
    parts.push_back({entry_.key, value, part->front().origin, entry_.folder});
  }
  return parts;
}

}  // namespace windtail::scenario
