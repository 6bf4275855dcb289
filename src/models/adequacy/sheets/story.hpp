// A plant on records in plain words, for a reader who was not at the terminal.
#pragma once

#include "sheet/sheet.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::adequacy_model {

/// From the backtests of docs/years.md.
inline constexpr const char* kMissOfSyntheticYears =
    "On other sites such a model has missed the hours short of other years by 15 to 50%, and by more on "
    "short "
    "records.";

/// "12 kW of panels, a battery of 40 kWh and a backup of 5 kW"
std::string plant_text(const RecordsScenario& scenario);

/// The plant, how it is run, and its prices.
std::vector<std::string> assumptions_of(const RecordsScenario& scenario);

/// What a method leaves out.
std::vector<std::string> caveats_of(AdequacyMethod method, const RecordsScenario& scenario);

/// The records behind a result, and how far it can be trusted.
sheet::Story story_of(const Adequacy& result, const RecordsScenario& scenario);

}  // namespace windtail::adequacy_model
