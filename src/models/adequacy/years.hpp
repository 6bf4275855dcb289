// Brings records of other years to those of the demand.
#pragma once

#include "windtail/records.hpp"

namespace windtail::adequacy_model {

/// Whether their spans overlap by more than a difference of clocks could explain.
bool share_time(const Series& a, const Series& b);

/// Each day of the lead gets the records of the same date. It refuses a series that has none of its dates.
Series match_dates(const Series& series, const Series& lead);

}  // namespace windtail::adequacy_model
