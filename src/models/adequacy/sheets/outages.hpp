// What a result says of its generators and of a backup that can fail.
#pragma once

#include "sheet/sheet.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::adequacy_model {

/// For programs.
sheet::Group outage_figures(const OutageDetails& details);

/// A new line for each reason, in the order in which the file first has it.
std::string left_out_text(const std::vector<LeftOutRow>& rows);
/// "32 generators with 3,405,000 kW. Outages by exact, as there is no store", and the rows left out.
std::string fleet_text(const OutageDetails& details);
/// What was down in the shortfalls.
sheet::Group units_in_words(const OutageDetails& details);

sheet::Pictures outage_pictures(const Adequacy& result);

}  // namespace windtail::adequacy_model
