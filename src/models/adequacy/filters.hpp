// The three filters of Barton and Infield, applied to a series' spectrum.
#pragma once

#include <vector>

namespace windtail::adequacy_model {

struct Variances {
  double between = 0;  ///< Of the means of periods.
  double within = 0;   ///< About a period's mean.
  double charge = 0;   ///< Of the running sum about a period's mean, in the series' unit times hours.
};

/// The series' own mean does not count.
Variances filter(std::vector<double> series, double step_h, double period_h);

}  // namespace windtail::adequacy_model
