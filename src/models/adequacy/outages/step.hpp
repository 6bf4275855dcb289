// A path through the records, whose outages are drawn. It runs in double precision, as the replay does.
#pragma once

#include "models/adequacy/outages/supply.hpp"

namespace windtail::adequacy_model {

/// A step's cell, and whether a day or a year ends with it.
struct StepDate {
  std::int16_t cell;
  bool ends_day;
  bool ends_year;
};

struct RecordedPath {
  Plant<double> plant;
  double start_charge = 0;
  SupplyModel<double> supply;  ///< No leg reaches across the end of a year.
  std::int32_t steps = 0;
  std::int32_t years = 0;
  const double* net_w = nullptr;  ///< Without the generators.
  const StepDate* dates = nullptr;

  /// `count(cell, shortfall_w, charge)` is called at each step, and `take_year(totals)` after each year.
  template <class Drawn, class F, class Noise, class Counter, class TakeYear>
  WINDTAIL_INLINE void run_leg(std::int32_t index, YearMeter<F>& meter, OutageSupply<F, double>& generators,
                               const Noise& noise, const Counter& count, const TakeYear& take_year) const {
    const StepSpan leg = supply.legs[index];
    generators.template begin_leg<Drawn>(index, noise, 0);
    for (std::int32_t step = leg.first; step < leg.end; ++step) {
      generators.step(plant, meter, step, F(net_w[step]),
                      CountIn<F, Counter>{count, dates[step].cell, meter});
      if (dates[step].ends_day) meter.end_day();
    }
    generators.end_leg(index, meter, count);
    if (dates[leg.end - 1].ends_year) take_year(meter.end_year());
  }
};

}  // namespace windtail::adequacy_model
