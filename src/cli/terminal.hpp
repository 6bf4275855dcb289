// The console of the program `windtail`.
#pragma once

#include "cli/console.hpp"

namespace windtail::cli {

/// Parses the command line, and runs the command that it names. Bad usage is an InputError.
Exit parse_and_run(int argc, const char* const* argv, Console& terminal);

/// The whole program: it prints any error, and returns the status for the shell.
int run_program(int argc, const char* const* argv);

}  // namespace windtail::cli
