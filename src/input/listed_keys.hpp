// Reads any struct whose keys a model lists. It checks names and types, and the model checks the values.
#pragma once

#include "input/shared_tables.hpp"
#include "input/site_keys.hpp"

namespace windtail::input {

struct KeyNames {
  Keys names;

  void required(const char* key, auto&& /*member*/) { names.emplace_back(key); }
  void optional(const char* key, auto&& /*member*/) { names.emplace_back(key); }
};

template <class Struct>
Keys keys_of(Struct value) {
  KeyNames keys;
  input::list_keys(keys, value);
  return keys.names;
}

class KeyReader {
 public:
  explicit KeyReader(const TableReader& table) : table_(table) {}

  void required(const char* key, auto&& member) const { read(key, member); }
  void optional(const char* key, auto&& member) const {
    if (table_.has(key)) read(key, member);
  }

 private:
  void read(const char* key, double& member) const { member = table_.number(key); }
  void read(const char* key, Pair& member) const { member = table_.pair(key); }
  void read(const char* key, std::vector<double>& member) const { member = table_.numbers(key); }
  void read(const char* key, std::vector<Pair>& member) const { member = table_.pairs(key); }

  template <class T>
  void read(const char* key, std::optional<T>& member) const {
    read(key, member.emplace());
  }

  template <class T>
  void read(const char* key, input::Start<T> start) const {
    if (!table_.is_stationary(key)) read(key, start.value);
  }

  template <class Enum>
  void read(const char* key, input::Choice<Enum> choice) const {
    choice.value = static_cast<Enum>(table_.choice(key, Keys(choice.words.begin(), choice.words.end())));
  }

  const TableReader& table_;
};

template <class Struct>
void read_table(const Entry& entry, Struct& value) {
  const TableReader table(entry, keys_of(value));
  const KeyReader keys(table);
  input::list_keys(keys, value);
}

/// The keys that are given tell the form.
template <class... Forms>
void read_table(const Entry& entry, std::variant<Forms...>& value) {
  const std::vector<Keys> forms{keys_of(Forms{})...};
  Keys all;
  for (const Keys& form : forms) all.insert(all.end(), form.begin(), form.end());
  value = std::array<std::variant<Forms...>, sizeof...(Forms)>{Forms{}...}.at(
      TableReader(entry, all).form(forms));
  std::visit([&](auto& form) { read_table(entry, form); }, value);
}

template <class Struct>
void read_table(const Entry& entry, std::optional<Struct>& value) {
  read_table(entry, value.emplace());
}

template <class Struct>
Struct table_as(const Entry& entry) {
  Struct value;
  read_table(entry, value);
  return value;
}

/// Reads the tables of a scenario, as KeyReader does the keys of a table.
struct TablesReader {
  const ModelTables& tables;

  void required(const char* name, auto& member) const { read_table(tables.required(name), member); }
  void optional(const char* name, auto& member) const {
    if (const Entry* table = tables.optional(name)) read_table(*table, member);
  }
};

template <class Scenario>
void read_tables(const Table& tables, const Origin& first_file, Scenario& scenario) {
  const ModelTables known(tables, first_file, std::string("a ") + Scenario::kModel, keys_of(scenario));
  const TablesReader reader{known};
  input::list_keys(reader, scenario);
}

}  // namespace windtail::input
