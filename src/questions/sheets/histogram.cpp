// The sun's nights would dwarf every other bar, so a first bar like theirs is told in the title.
#include "questions/sheets/histogram.hpp"

#include <fmt/format.h>

namespace windtail::questions {

using namespace sheet;

Plot histogram_plot(std::string title, const std::string& axis, const Histograms& shares) {
  const bool skips_first = shares.centres.size() > 8 && shares.measured.front() > 0.4;
  if (skips_first)
    title += fmt::format(", but for the {:.0f}% of the time with next to none ({:.0f}% in the model)",
                         100 * shares.measured.front(), 100 * shares.modelled.front());
  Plot plot{std::move(title),
            {axis},
            {"Share of time, %"},
            {{"measured", Colour::kSky, Mark::kHistogram}, {"modelled", Colour::kVermilion}},
            290};
  for (std::size_t bin = skips_first ? 1 : 0; bin < shares.centres.size(); ++bin) {
    plot.curves[0].add(shares.centres[bin], 100 * shares.measured[bin]);
    plot.curves[1].add(shares.centres[bin], 100 * shares.modelled[bin]);
  }
  return plot;
}

}  // namespace windtail::questions
