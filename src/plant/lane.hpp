// The parts are written in the operations of a lane, such as select() and fma(), and call them by those short
// names.
#pragma once

#include "lanes/lane.hpp"

namespace windtail::plant {

using namespace lanes;

}  // namespace windtail::plant
