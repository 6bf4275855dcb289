// The options of the reader of records. They are flags of a command, and keys of a scenario too.
#pragma once

#include "core/require.hpp"
#include "scenario/key.hpp"
#include "windtail/records.hpp"

namespace windtail::scenario {

/// All that settle how a file is read. The reader checks their ranges.
Keys reader_keys(ReadOptions& options);
Keys day_keys(DayChoice& days);

/// The reader's errors name flags. This calls `read`, and has them name the keys that start with `prefix`.
auto with_keys_for_flags(const std::string& prefix, const auto& read) {
  try {
    return read();
  } catch (const InputError& error) {
    const bool names_flag = error.origin().file.empty() && !error.key().empty();
    throw InputError(error.origin(),
                     names_flag ? flags_as_keys(" --" + error.key(), prefix).substr(1) : error.key(),
                     flags_as_keys(error.cause(), prefix));
  }
}

}  // namespace windtail::scenario
