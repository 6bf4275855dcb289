// What a result says of its costs.
#pragma once

#include "sheet/sheet.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::adequacy_model {

/// Whole, with its thousands marked, unless it is small.
std::string money_text(double amount);

/// For programs. It is absent without costs.
sheet::Figure cost_figure(const Figures& figures, bool as_columns);
/// For people, without the parts that cost nothing.
sheet::Figure cost_table(const Figures& figures);
sheet::Plot cost_plot(const Figures& figures);

}  // namespace windtail::adequacy_model
