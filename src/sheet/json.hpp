// Parts of a sheet as JSON.
#pragma once

#include "sheet/sheet.hpp"

namespace windtail::sheet {

/// On one line.
std::string json_text(const Value& value);

/// The object that write_json() writes, without any listing.
std::string figures_json(const Content& content);

}  // namespace windtail::sheet
