// A question of the cable's own: its options, its answer and its sheet.
#include <boost/math/distributions/normal.hpp>

#include "core/require.hpp"
#include "questions/sheets/job.hpp"
#include "scenario/model.hpp"
#include "windtail/hottest.hpp"

namespace windtail {

template <>
scenario::Keys scenario::options_of(HottestOptions& options) {
  return {option("share", "P", &options.share, "The share of the time in which it may be hotter")
              .between(1e-12, 0.5)};
}

Hottest hottest(const Scenario& scenario, const HottestOptions& options) {
  const auto* cable = std::get_if<CableScenario>(&scenario);
  if (cable == nullptr) refuse("model", "hottest needs a cable");
  scenario::check(scenario);
  scenario::check_options(options);
  const double deviations = -quantile(boost::math::normal(), options.share);
  return {cable->conductor.mean_c + deviations * cable->conductor.std_c};
}

Sheet to_sheet(const Hottest& result, const Scenario& scenario, const HottestOptions& options) {
  return questions::job_sheet(
      {.command = "hottest",
       .question = "How hot does the cable get?",
       .answer = fmt::format("It is above {:.1f} °C for {:g}% of the time.", result.temperature_c,
                             100 * options.share),
       .figures = {sheet::Figure{"temperature_c", result.temperature_c, "temperature"}.in("°C").csv()}},
      result.run, options, scenario);
}

}  // namespace windtail
