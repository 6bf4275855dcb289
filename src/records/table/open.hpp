// From a file to its tables: the right sheet, and the rows that the options ask for.
#pragma once

#include "records/table/table.hpp"

namespace windtail::records {

/// Hands over one table, or one for each file of an archive that `options.member` names. The quantity, if it
/// is known, chooses the rows that a publisher usually has it in.
void for_each_table(const std::filesystem::path& file, std::optional<Quantity> quantity,
                    const ReadOptions& options, Log& log, const std::function<void(Table&)>& take);

}  // namespace windtail::records
