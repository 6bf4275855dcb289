// The version, which the build takes from CMakeLists.txt.
#include "windtail/version.hpp"

namespace windtail {

std::string version() { return WINDTAIL_VERSION; }

}  // namespace windtail
