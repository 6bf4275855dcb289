// A farm's days, step by step.
#pragma once

#include "questions/adapter.hpp"

namespace windtail::farm {

questions::Days listed_days(const FarmPaths& days);

}  // namespace windtail::farm
