// Tallies as flat lists of numbers, which is how ranks exchange them and checkpoints keep them.
#pragma once

#include <span>
#include <vector>

#include "windtail/error.hpp"

namespace windtail {

/// A count is exact up to 2^53.
using Numbers = std::vector<double>;

template <class... Values>
void append(Numbers& numbers, Values... values) {
  (numbers.push_back(static_cast<double>(values)), ...);
}

template <class List>
void append_all(Numbers& numbers, const List& values) {
  for (const auto value : values) append(numbers, value);
}

class NumberReader {
 public:
  explicit NumberReader(std::span<const double> numbers) : rest_(numbers) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] std::size_t left() const { return rest_.size(); }

  template <class Value = double>
  Value take() {
    return static_cast<Value>(advance(1).front());
  }

  template <class... Values>
  void read(Values&... values) {
    ((values = take<Values>()), ...);
  }

  template <class List>
  void read_all(List& values) {
    for (auto& value : values) read(value);
  }

  Numbers take_some(std::size_t count) {
    const std::span<const double> some = advance(count);
    return {some.begin(), some.end()};
  }
  Numbers take_rest() { return take_some(rest_.size()); }

 private:
  std::span<const double> advance(std::size_t count) {
    if (count > rest_.size()) throw RunError("a tally of the checkpoint is shorter than this job needs");
    const std::span<const double> taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  std::span<const double> rest_;
};

}  // namespace windtail
