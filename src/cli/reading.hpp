// The flags that settle how a file of records is read.
#pragma once

#include <optional>

#include "cli/command.hpp"
#include "windtail/records.hpp"

namespace windtail::cli {

/// Those of one file, each starting with `prefix`, such as "--" or "--wind-". Without a quantity, those of
/// all.
std::vector<Argument> file_flags(ReadOptions& options, std::optional<Quantity> quantity,
                                 const std::string& prefix = "--");

/// --from, --to and --months.
std::vector<Argument> day_flags(ReadOptions& options);

}  // namespace windtail::cli
