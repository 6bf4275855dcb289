// One sheet of a workbook as comma-separated text, so that the later stages need not know of workbooks.
#pragma once

#include "records/bytes/workbook.hpp"

namespace windtail::records {

/// Line n is row n. Dates come as YYYY-MM-DD HH:MM:SS, numbers with all their digits and this decimal mark,
/// and formulas as the value that was stored with them.
std::unique_ptr<Stream> open_sheet(std::shared_ptr<const Workbook> book, const Workbook::Sheet& sheet,
                                   char decimal);

}  // namespace windtail::records
