// A single value as JSON.
#pragma once

#include "sheet/figure.hpp"

namespace windtail::sheet {

/// On one line.
std::string json_text(const Value& value);

}  // namespace windtail::sheet
