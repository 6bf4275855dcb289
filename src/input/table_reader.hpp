// Typed access to one table of a scenario. Every error names the file, line and key.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "input/document.hpp"
#include "windtail/site.hpp"

namespace windtail::input {

using Keys = std::vector<std::string>;

/// Keys are asked for in W and Wh, and converted from whatever unit the file gave.
class TableReader {
 public:
  /// Refuses any key but these.
  TableReader(const Entry& table, const Keys& allowed);

  [[nodiscard]] bool has(const std::string& key) const { return find(entries_, key) != nullptr; }
  template <class T>
  [[nodiscard]] bool holds(const std::string& key) const {
    return has(key) && std::holds_alternative<T>(required(key).value.content);
  }
  /// Whether the key is absent or the word "stationary".
  [[nodiscard]] bool is_stationary(const std::string& key) const;

  [[nodiscard]] double number(const std::string& key) const;
  [[nodiscard]] std::optional<double> optional_number(const std::string& key) const;
  void read_if_given(const std::string& key, double& value) const {
    value = optional_number(key).value_or(value);
  }
  /// What the unit of the key, as the file spells it, multiplies its values by.
  [[nodiscard]] double unit(const std::string& key) const { return base_key(required(key).key).factor; }
  /// From 0 up.
  [[nodiscard]] std::int64_t whole(const std::string& key) const;
  [[nodiscard]] std::vector<std::int64_t> wholes(const std::string& key) const;
  [[nodiscard]] bool flag(const std::string& key) const;
  /// A list, or a single number.
  [[nodiscard]] std::vector<double> numbers(const std::string& key) const;
  [[nodiscard]] Pair pair(const std::string& key) const;
  [[nodiscard]] std::vector<Pair> pairs(const std::string& key) const;
  [[nodiscard]] std::vector<std::vector<double>> rows(const std::string& key) const;
  /// A table of numbers, whose keys are the user's.
  [[nodiscard]] std::vector<std::pair<std::string, double>> named_numbers(const std::string& key) const;
  /// A list of tables, each for a reader of its own.
  [[nodiscard]] Table tables(const std::string& key) const;
  [[nodiscard]] std::optional<std::string> optional_text(const std::string& key) const;
  /// Text, or a whole number as its digits: a column or a sheet by either.
  [[nodiscard]] std::optional<std::string> optional_name(const std::string& key) const;
  /// Each as COLUMN=PATTERN, from such a text, a list of them, or a table of patterns. None if it is absent.
  [[nodiscard]] std::vector<std::string> conditions(const std::string& key) const;
  /// If the value is text: the file that it names, relative to the scenario file that holds it.
  [[nodiscard]] std::optional<std::filesystem::path> file(const std::string& key) const;
  /// One name, or a list of them.
  [[nodiscard]] std::vector<std::filesystem::path> files(const std::string& key) const;
  /// The position of the key's word among the choices.
  [[nodiscard]] std::size_t choice(const std::string& key, const Keys& choices) const;

  /// Which of several forms the table has, each given by its own keys. A mix is refused; no key means form 0.
  [[nodiscard]] std::size_t form(const std::vector<Keys>& forms) const;

  [[noreturn]] void fail(const std::string& key, const std::string& cause) const {
    fail(required(key), cause);
  }

 private:
  [[nodiscard]] const Entry& required(const std::string& key) const;
  [[noreturn]] void fail(const Entry& entry, const std::string& cause) const;
  [[nodiscard]] std::filesystem::path file_in(const Entry& entry, const std::string& name) const;
  [[nodiscard]] double number_in(const Entry& entry, const Value& value, const char* expected) const;
  [[nodiscard]] Pair pair_in(const Entry& entry, const Value& value, const char* expected) const;

  const Entry& table_;
  const Table& entries_;
};

}  // namespace windtail::input
