// What a command shows: progress, warnings, its result and its exit status.
#pragma once

#include <string>

#include "cli/command.hpp"
#include "windtail/cluster.hpp"

namespace windtail::cli {

/// Notes the command line, and joins the other ranks if mpirun started any.
void open_console(int argc, const char* const* argv);
/// Lets them go.
void close_console();

/// As a shell would take it.
const std::string& command_line();
/// Null without mpirun.
const std::shared_ptr<Cluster>& cluster();
/// Whether this is the one process that prints and writes.
bool leads();

/// Lets Ctrl-C and SIGTERM end the job with its result so far, and shows progress if standard error is a
/// terminal.
void attach_console(RunOptions& options, bool quiet);

/// Removes the line of progress, if there is one.
void clear_progress();

/// A failure to write standard output is a RunError.
void print(std::string_view text);

/// Prints the warnings, and returns the status for the shell.
Exit conclude(const RunReport& report);

}  // namespace windtail::cli
