// The fit sees the wind as it was measured, so it holds for any turbine.
#include "models/adequacy/synthetic/source.hpp"

#include <fmt/format.h>

#include "core/doubts.hpp"
#include "core/require.hpp"
#include "models/adequacy/synthetic/fit.hpp"
#include "models/adequacy/system.hpp"

namespace windtail::synthetic {

void ClimateSource::load(const RecordsScenario& scenario) {
  RecordsScenario hourly = scenario;
  hourly.step_h = 1;
  if (hourly.turbine) hourly.turbine = Turbine{};
  if (loaded_ && same_records(hourly, *loaded_) && scenario.climate == loaded_->climate) return;
  loaded_.reset();
  records_.reset();
  own_notes_.clear();
  if (has_records(scenario)) {
    const Timeline timeline = align(hourly, WindAs::kMeasured);
    records_ = hourly_of(hourly, timeline);
    notes_ = timeline.notes;
    doubts_ = timeline.doubts;
    if (scenario.step_h.value_or(1) != 1)
      own_notes_.emplace_back(
          "records.step_h: it holds for the replay alone, as synthetic years have steps of 1 h");
    if (const std::optional<std::string> trend = trend_note(*records_)) own_notes_.push_back(*trend);
    notes_.insert(notes_.end(), own_notes_.begin(), own_notes_.end());
  }
  if (!records_ && !scenario.climate)
    refuse("method", "synthetic needs records of the demand, the wind or the sun");
  if (scenario.climate) {
    check(*scenario.climate);
    if (records_ && records_->blank.months != scenario.climate->months)
      refuse("records.months", fmt::format("must be those of the fit, which are {}",
                                           fmt::join(scenario.climate->months, ", ")));
    if (!records_ && !(scenario.days == DayChoice{}))
      refuse("records.fit", "has its own days, so from, to and months need records");
  }
  climate_ =
      scenario.climate ? scenario.climate : std::make_shared<const Climate>(fit_climate(records_.value()));
  loaded_ = hourly;
}

YearModel ClimateSource::model_of(const RecordsScenario& scenario) {
  load(scenario);
  base_w_ = scenario.base.value_or(Base{}).power_w;
  if (scenario.base && scenario.base->penetration) {
    if (!records_) refuse("base.penetration", "needs the records, for their peak");
    const Coverage all = System(scenario, std::make_shared<const Timeline>(align(scenario))).coverage();
    base_w_ = 1000 * all.base_kwh / all.hours;
  }
  return {scenario, climate_, base_w_};
}

void ClimateSource::warn(RunReport& run) const {
  add_doubts(run, doubts_);
  if (!climate_ || climate_->years >= kLeastYearsToRefit) return;
  run.warnings.push_back(
      fmt::format("the model rests on only {:.2g} year{} of records, and takes their luck for the climate; "
                  "the intervals are those of the simulation alone, and the truth may lie far outside them",
                  climate_->years, std::abs(climate_->years - 1) < 0.01 ? "" : "s"));
}

}  // namespace windtail::synthetic
