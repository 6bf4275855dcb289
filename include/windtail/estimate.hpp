// A simulated quantity never travels without its error.
#pragma once

#pragma GCC visibility push(default)
namespace windtail {

/// A value, its standard error and a 95% interval. With no hit, `value` is 0 and `high` an upper bound.
struct Estimate {
  double value = 0;
  double std_error = 0;
  double low = 0;
  double high = 0;

  bool operator==(const Estimate&) const = default;
};

}  // namespace windtail
#pragma GCC visibility pop
