// A series from columns in memory, without the detour through text.
#pragma once

#include "records/bytes/held.hpp"
#include "records/tracks.hpp"

namespace windtail::records {

/// The headings over two token rows, for the stages that choose a column and its unit as they do in a file.
/// Its first column is that of the times. Null if the options or the headings need the real rows.
std::unique_ptr<Table> headings_of(const std::string& name, const HeldColumns& columns,
                                   const ReadOptions& options);

/// What read_tracks() would make of the same numbers in a file.
Track held_track(Table& headings, const HeldColumns& columns, const Choice& choice, Quantity quantity,
                 const ReadOptions& options);

}  // namespace windtail::records
