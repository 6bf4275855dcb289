// The version of the library.
#pragma once

#include <string>

#pragma GCC visibility push(default)
namespace windtail {

/// Such as "0.1.0".
std::string version();

}  // namespace windtail
#pragma GCC visibility pop
