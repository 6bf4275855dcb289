// The part of the sheet of `adequacy` that is about years: their figures, why they fell short, and the
// model's checks.
#pragma once

#include "sheet/sheet.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::adequacy_model {

/// For programs.
sheet::Figure causes_figure(const ShortfallCauses& causes);
/// For people.
sheet::Group years_in_words(const Adequacy& result, bool has_store);
/// One sentence, for a result with synthetic years.
std::string year_text(const Figures& figures);

sheet::Pictures year_pictures(const Adequacy& result);

}  // namespace windtail::adequacy_model
