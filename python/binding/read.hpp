// The one command that only Python has: a file's records, as they are read.
#pragma once

#include "cli/command.hpp"

namespace windtail::python {

cli::Command read_command();

}  // namespace windtail::python
