// The Laplace-Stieltjes transform of the time to run empty: the thesis's section 6.4, solved numerically.
#pragma once

#include <complex>
#include <vector>

#include "models/fluid/queue.hpp"

namespace windtail::fluid {

struct Transform {
  std::vector<std::complex<double>> values;  ///< E[exp(-w × time)] from each charge.
  double rounding = 0;                       ///< A bound on their error.
};

/// The real part of w is above 0, and some state drains.
Transform transform_at(const Queue& queue, std::complex<double> w, const std::vector<double>& charges_wh);

}  // namespace windtail::fluid
