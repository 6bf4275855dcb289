// A site in plain words, for a reader who was not at the terminal.
#pragma once

#include "sheet/sheet.hpp"
#include "windtail/site.hpp"

namespace windtail::site {

sheet::Story story_of(const SiteScenario& site);

}  // namespace windtail::site
