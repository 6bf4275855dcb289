// The figures of a sheet. Each says once what it is, and every writer takes the part that it needs:
//
//   a key     puts it in the JSON
//   a label   puts it in the text and on the page
//   a column  puts it in the CSV
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <ranges>
#include <string>
#include <variant>
#include <vector>

#include "windtail/estimate.hpp"

namespace windtail::sheet {

struct Value;
struct Figure;
using List = std::vector<Value>;
using Group = std::vector<Figure>;

/// As a user typed it. Programs get a number or a list if it reads as one.
struct Typed {
  std::string text;
};

/// For a value that is dear to make. Only a writer that needs it calls the function.
struct Deferred {
  std::function<Value()> make;
};

// NOLINTBEGIN(google-explicit-constructor): values convert, so that a group reads like its JSON
struct Value {
  std::variant<std::monostate, bool, std::uint64_t, std::int64_t, double, std::string, std::filesystem::path,
               Estimate, Typed, Deferred, List, Group>
      content;

  /// Absent. A figure with such a value is left out of the JSON.
  Value();
  Value(bool flag);
  Value(std::uint64_t count);
  Value(std::int64_t whole);
  Value(int whole) : Value(std::int64_t{whole}) {}
  Value(double number);
  Value(std::string text);
  Value(std::string_view text) : Value(std::string(text)) {}
  Value(const char* text) : Value(std::string(text)) {}
  Value(std::filesystem::path file);
  Value(const Estimate& estimate);
  Value(Typed typed);
  Value(Deferred deferred);
  Value(List list);
  Value(Group group);

  template <class T>
  Value(const std::optional<T>& value) : Value(value ? Value(*value) : Value()) {}
  template <std::ranges::range Range>
  Value(const Range& values) : Value(List(values.begin(), values.end())) {}

  // Defined apart, so that the variant's code is compiled once.
  Value(const Value& other);
  Value(Value&& other) noexcept;
  Value& operator=(const Value& other);
  Value& operator=(Value&& other) noexcept;
  ~Value();

  template <class T>
  [[nodiscard]] const T* as() const {
    return std::get_if<T>(&content);
  }
  [[nodiscard]] bool absent() const { return as<std::monostate>() != nullptr; }
  /// Of a count, a whole or a real number.
  [[nodiscard]] std::optional<double> number() const;
};
// NOLINTEND(google-explicit-constructor)

/// Absent in place of 0, or of an empty text or list.
template <class T>
Value if_any(const T& value) {
  if constexpr (std::is_arithmetic_v<T>) {
    return value > 0 ? Value(value) : Value();
  } else {
    return value.empty() ? Value() : Value(value);
  }
}

struct Figure {
  std::string key;
  Value value;
  /// The start of its line, or in a table the heading of its column. On a list of groups it makes a table.
  std::optional<std::string> label;
  /// What people read, where the plain value will not do. Without a label it is a paragraph.
  std::optional<std::string> shown;
  /// It follows the value on a line, and the label in a heading.
  std::string unit;
  std::optional<std::string> column;

  Figure& show(std::string new_label, std::optional<std::string> text = {});
  Figure& in(std::string new_unit);
  /// Makes it a column, by default under its key. On a table, it makes that table's rows those of the CSV.
  Figure& csv(std::optional<std::string> name = {});
};

/// For people alone.
Figure line(std::string label, std::string text);
Figure paragraph(std::string text);
/// Several lines of text as one paragraph, which is left out if there are none.
Figure paragraph(const std::vector<std::string>& lines, const char* before = "", const char* after = "");

/// Each row is a Group. Its labelled figures are the cells, and a row without any is for programs alone.
Figure table(std::string key, List rows);

/// The figure with this key, which must be there.
Figure& at(Group& group, std::string_view key);

Group& operator+=(Group& group, Group more);
Group operator+(Group group, Group more);

}  // namespace windtail::sheet
