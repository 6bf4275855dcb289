// Tallies as flat lists of numbers, which is how ranks exchange them and checkpoints keep them.
//
// A tally is a struct that lists its members once, in the order in which they are stored:
//
//     static auto fields(auto& self) { return std::tie(self.paths, self.hits); }
//
// That order is a part of the checkpoint's format. A member may be a number, an enumeration, another such
// struct, or a list. An array is stored as its elements; a vector or a map has its size before them.
#pragma once

#include <map>
#include <ranges>
#include <span>
#include <tuple>
#include <vector>

#include "windtail/error.hpp"

namespace windtail {

/// A count is exact up to 2^53.
using Numbers = std::vector<double>;

template <class Value>
concept Tally = requires(Value value) {
  Value::fields(value);
};

/// A list that ends a tally, and so is stored without its size.
template <class Value>
struct Tail {
  std::vector<Value> items;
};

template <class Value>
concept IsTail = requires(Value value) {
  value.items;
};

template <class Value>
concept Growable = std::ranges::range<Value> && requires(Value value) {
  value.clear();
};

template <class... Values>
void append(Numbers& numbers, const Values&... values);

/// Without their count.
template <class List>
void append_all(Numbers& numbers, const List& values) {
  for (const auto& value : values) append(numbers, value);
}

template <class Value>
void append_one(Numbers& numbers, const Value& value) {
  if constexpr (Tally<Value>) {
    std::apply([&](const auto&... fields) { append(numbers, fields...); }, Value::fields(value));
  } else if constexpr (IsTail<Value>) {
    append_all(numbers, value.items);
  } else if constexpr (std::ranges::range<Value>) {
    if constexpr (Growable<Value>) append(numbers, value.size());
    append_all(numbers, value);
  } else if constexpr (requires { value.second; }) {
    append(numbers, value.first, value.second);
  } else {
    numbers.push_back(static_cast<double>(value));
  }
}

template <class... Values>
void append(Numbers& numbers, const Values&... values) {
  (append_one(numbers, values), ...);
}

template <class Value>
Numbers packed(const Value& value) {
  Numbers numbers;
  append(numbers, value);
  return numbers;
}

/// Reads back what append() wrote.
class NumberReader {
 public:
  explicit NumberReader(std::span<const double> numbers) : rest_(numbers) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] std::size_t left() const { return rest_.size(); }

  template <class Value = double>
  Value take() {
    Value value{};
    read_one(value);
    return value;
  }

  template <class... Values>
  void read(Values&... values) {
    (read_one(values), ...);
  }

  /// As many as the list has room for.
  template <class List>
  void read_all(List& values) {
    for (auto& value : values) read_one(value);
  }

  Numbers take_some(std::size_t count) {
    const std::span<const double> some = advance(count);
    return {some.begin(), some.end()};
  }

  /// All that is left, in rows of this length.
  std::vector<Numbers> take_rows(std::size_t length) {
    std::vector<Numbers> rows;
    while (!done()) rows.push_back(take_some(length));
    return rows;
  }

 private:
  template <class Value>
  void read_one(Value& value) {
    if constexpr (Tally<Value>) {
      std::apply([this](auto&... fields) { this->read(fields...); }, Value::fields(value));
    } else if constexpr (IsTail<Value>) {
      while (!done()) read_one(value.items.emplace_back());
    } else if constexpr (std::ranges::range<Value>) {
      read_all(value);
    } else {
      value = static_cast<Value>(advance(1).front());
    }
  }

  template <class Value>
  void read_one(std::vector<Value>& values) {
    for (auto left = take<std::size_t>(); left > 0; --left) read_one(values.emplace_back());
  }

  template <class Key, class Value>
  void read_one(std::map<Key, Value>& values) {
    for (auto left = take<std::size_t>(); left > 0; --left) read_one(values[take<Key>()]);
  }

  std::span<const double> advance(std::size_t count) {
    if (count > rest_.size()) throw RunError("a tally of the checkpoint is shorter than this job needs");
    const std::span<const double> taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  std::span<const double> rest_;
};

template <class Value>
Value unpacked(const Numbers& numbers) {
  return NumberReader(numbers).take<Value>();
}

/// For a tail whose length the job fixes.
template <class Value>
std::vector<Value> of_length(Tail<Value> tail, std::size_t length) {
  if (tail.items.size() != length)
    throw RunError("a tally of the checkpoint does not have this job's length");
  return std::move(tail.items);
}

}  // namespace windtail
