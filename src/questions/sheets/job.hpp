// What the sheets of all simulations share: how the job went, and what it takes to run it again.
#pragma once

#include "questions/options.hpp"
#include "sheet/sheet.hpp"

namespace windtail::questions {

/// "a spill of 850 W or more within 24 h"
std::string event_text(const Scenario& scenario);

/// converged, status, path_steps, seconds and warnings.
sheet::Group run_figures(const RunReport& run);

template <class Options>
sheet::Group request_of(const Options& options) {
  return scenario::echo(scenario::listed_for(options, scenario::options_of<Options>));
}

/// A story of these sentences on how far to trust a result, and then of those that its model has.
std::function<sheet::Story()> with_trust(const Scenario& scenario, std::vector<std::string> sentences);

/// Adds how the run went, the request, the seed, the device, the budgets and the scenario. The story gets the
/// scenario's assumptions, and its model's word on trust unless it has its own.
Sheet job_sheet(sheet::Content content, const RunReport& run, sheet::Group request, const RunOptions& options,
                const Scenario& scenario);

template <class Options>
Sheet job_sheet(sheet::Content content, const RunReport& run, const Options& options,
                const Scenario& scenario) {
  return job_sheet(std::move(content), run, request_of(options), options.run, scenario);
}

}  // namespace windtail::questions
