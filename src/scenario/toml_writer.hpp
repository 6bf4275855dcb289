// Writes the echo of keys as TOML.
#pragma once

#include "sheet/figure.hpp"

namespace windtail::scenario {

/// On one line.
std::string toml_value(const sheet::Value& value);

/// Plain keys first, and then each group as a table. A label becomes the comment above its key.
std::string toml_file(const sheet::Group& keys);

/// As comment lines.
std::string commented(const std::string& text);

}  // namespace windtail::scenario
