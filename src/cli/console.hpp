// What a command shows: progress, warnings, its result and its exit status.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "windtail/run.hpp"

namespace windtail::cli {

/// Lets Ctrl-C end the job with its result so far, and shows progress if standard error is a terminal.
void attach_console(RunOptions& options, bool quiet);

/// Removes the line of progress, if there is one.
void clear_progress();

/// A failure to write standard output is a RunError.
void print(const std::string& text);

/// Prints the warnings, and returns the status for the shell.
Exit conclude(const RunReport& report);

/// Refuses, before any work, an output file that cannot be written or is one of the inputs.
void check_output(const std::optional<std::filesystem::path>& output,
                  const std::vector<std::filesystem::path>& inputs);

}  // namespace windtail::cli
