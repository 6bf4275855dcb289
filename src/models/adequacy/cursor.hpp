// Reads a series as a function of time, moving forward only.
#pragma once

#include <cstdint>
#include <functional>

#include "windtail/records.hpp"

namespace windtail::adequacy_model {

class Cursor {
 public:
  /// `shift_s` is added to the series' times. `power_w` turns a value into a power, unless it is empty.
  Cursor(const Series& series, std::int64_t shift_s, std::int64_t longest_filled_s,
         std::function<double(double)> power_w);

  [[nodiscard]] const Series& series() const { return series_; }
  [[nodiscard]] std::int64_t first_s() const { return series_.time_s.front() + shift_s_; }
  [[nodiscard]] std::int64_t end_s() const { return series_.time_s.back() + series_.step_s + shift_s_; }
  [[nodiscard]] std::int64_t filled_s() const { return filled_s_; }

  /// The mean power over a span within the series, or NaN if a long gap touches it.
  double mean(std::int64_t from_s, std::int64_t span_s);

 private:
  const Series& series_;
  std::int64_t shift_s_;
  std::int64_t longest_filled_s_;
  std::function<double(double)> power_w_;
  std::size_t record_ = 0;
  std::int64_t filled_s_ = 0;
};

}  // namespace windtail::adequacy_model
