// Inverters sleep at night, and many then log no rows.
#pragma once

#include "records/log.hpp"

namespace windtail::records {

/// If most nights of a solar series have no records, it gives them records of 0. Daytime gaps stay gaps.
void fill_nights(Series& sunlight, Log& log);

}  // namespace windtail::records
