// The normals that the records stand for, in the form in which their correlations are measured.
//
// Real weather is not a Gaussian process: in many places calms pass sooner than gales. A store is drained by
// low wind, little sun and high demand, and does not care how good good weather is. So a series' time scales
// are measured with its good side cut off, and that correlation is then turned into the one that a Gaussian
// process needs in order to show it, as in Cario and Nelson's NORTA method.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "models/adequacy/synthetic/step.hpp"

namespace windtail::synthetic {

/// With 0 in a gap, so that sums need no test.
struct Normals {
  Eigen::ArrayXf values;
  Eigen::ArrayXf is_there;
};

/// From numbers that are NaN in a gap.
Normals normals_of(const std::vector<float>& with_gaps);

/// How bad each record is, with the best three in ten alike, moved to mean 0 and variance 1.
Normals bad_side(const Normals& normals, Kind kind);

/// The correlation of two normals whose bad sides have this one.
double correlation_of_normals(double of_bad_sides);

}  // namespace windtail::synthetic
