// Typed access to one key of a file. Every error names the file, line and key.
#pragma once

#include <cstdint>
#include <optional>

#include "scenario/document.hpp"
#include "windtail/site.hpp"

namespace windtail::scenario {

using Names = std::vector<std::string>;

class EntryReader {
 public:
  /// `path` is such as "battery.power_kw". Numbers are converted from that unit to the one of `asked`.
  EntryReader(const Entry& entry, std::string path, std::string_view asked);

  [[nodiscard]] const Entry& entry() const { return entry_; }
  [[nodiscard]] const std::string& path() const { return path_; }
  template <class T>
  [[nodiscard]] bool holds() const {
    return std::holds_alternative<T>(entry_.value.content);
  }
  /// A number in the file's unit, in the one that was asked for.
  [[nodiscard]] double converted(double number) const {
    return given_factor_ == asked_factor_ ? number : number * given_factor_ / asked_factor_;
  }

  template <class T>
  [[nodiscard]] T as() const {
    T value{};
    read(entry_.value, value);
    return value;
  }

  /// The position of its word among the choices.
  [[nodiscard]] std::size_t choice(const Names& choices) const;
  /// Text, or a whole number as its digits: a column or a sheet by either.
  [[nodiscard]] std::string name() const;
  /// Each as COLUMN=PATTERN, from such a text, a list of them, or a table of patterns.
  [[nodiscard]] Names conditions() const;
  /// A table of numbers, whose keys are the user's.
  [[nodiscard]] std::vector<std::pair<std::string, double>> named_numbers() const;
  [[nodiscard]] const Table& table() const;
  /// A list of tables, each as an entry of its own.
  [[nodiscard]] Table tables() const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  void read(const Value& value, bool& flag) const;
  void read(const Value& value, double& number) const;
  /// Whole numbers are from 0 up.
  void read(const Value& value, std::int64_t& whole) const;
  void read(const Value& value, std::uint64_t& count) const;
  void read(const Value& value, int& small) const;
  void read(const Value& value, std::string& text) const;
  /// It must exist. A relative name starts from the scenario file that holds it.
  void read(const Value& value, std::filesystem::path& file) const;
  void read(const Value& value, Pair& pair) const;
  void read(const Value& value, std::vector<Pair>& pairs) const;
  void read(const Value& value, std::vector<std::vector<double>>& rows) const;

  template <class T>
  void read(const Value& value, std::optional<T>& given) const {
    read(value, given.emplace());
  }

  /// A single value counts as a list of one.
  template <class T>
  void read(const Value& value, std::vector<T>& items) const {
    const auto* list = std::get_if<List>(&value.content);
    if (list == nullptr) return read(value, items.emplace_back());
    for (const Value& item : *list) read(item, items.emplace_back());
  }

  [[nodiscard]] const List& list_in(const Value& value, const char* expected) const;
  [[nodiscard]] double number_in(const Value& value, const char* expected) const;
  [[nodiscard]] Pair pair_in(const Value& value, const char* expected) const;

  const Entry& entry_;
  std::string path_;
  double given_factor_;
  double asked_factor_;
};

}  // namespace windtail::scenario
