// From the tables of a scenario to a site.
#pragma once

#include "input/document.hpp"
#include "windtail/site.hpp"

namespace windtail::input {

/// Checks names and types. The model checks the values.
SiteScenario read_site(const Table& tables, const Origin& first_file);

}  // namespace windtail::input
