// Readings of a register that are out of line.
#pragma once

#include "records/log.hpp"

namespace windtail::records {

/// A fall to less than half: a reset, a new meter, or a glitch.
inline bool is_drop(double before, double after) { return before > 0 && after < before / 2; }

/// The size that nine in ten of the changes between readings stay under: as they are, or for each second.
double large_change(const Series& readings, bool as_rate);

/// A glitch is a reading, or a few, after which the register goes on from where it was. Returns the index
/// after the one that starts at `first`, or `first` if there is none. `large` is that of large_change().
std::size_t end_of_glitch(const std::vector<double>& values, std::size_t first, double large);

/// Leaves out the readings that are glitches.
void drop_glitches(Series& readings, Log& log);

}  // namespace windtail::records
