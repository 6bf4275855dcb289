// The first picture of every fit.
#pragma once

#include "core/histogram.hpp"
#include "sheet/pictures/picture.hpp"

namespace windtail::questions {

/// Measured as bars, and modelled as a line over them.
sheet::Plot histogram_plot(std::string title, const std::string& axis, const Histograms& shares);

}  // namespace windtail::questions
