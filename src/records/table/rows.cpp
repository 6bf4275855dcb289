// Joins the lines of a quoted cell, and feeds the reshaper no faster than its rows are taken.
#include "records/table/rows.hpp"

#include <algorithm>

#include "records/spelling/cells.hpp"

namespace windtail::records {
namespace {

/// Whether a quote opens a cell and is not closed on this line, whatever the separator is.
bool has_open_quote(std::string_view line) {
  if (std::ranges::count(line, '"') % 2 == 0) return false;
  Cells cells;
  return std::ranges::any_of(std::string_view(",;\t|"),
                             [&](char separator) { return !split_cells(line, separator, cells); });
}

}  // namespace

void Rows::join_quoted_lines(std::string_view& row) {
  constexpr long kMostLinesInRow = 20;
  // A last line that broke off within quotes is a short row like any other.
  if (lines_.broke_off() || !has_open_quote(row)) return;
  held_ = row;
  for (bool open = true; open; open = std::ranges::count(row, '"') % 2 == 0) {
    if (!lines_.next(row) || lines_.origin().line - line_ > kMostLinesInRow)
      throw InputError({lines_.origin().file, line_}, "", "a quote opens here and is never closed");
    held_.append("\n").append(row);
  }
  row = held_;
}

void Rows::reshape(std::unique_ptr<Reshaper> reshaper, std::vector<Line> again) {
  reshaper_ = std::move(reshaper);
  to_reshape_.assign(std::move_iterator(again.begin()), std::move_iterator(again.end()));
}

bool Rows::next_reshaped(std::string_view& row) {
  while (reshaped_.empty() && !finished_) {
    if (!to_reshape_.empty()) {
      reshaper_->take(to_reshape_.front(), reshaped_);
      to_reshape_.pop_front();
    } else if (next_in_text(row)) {
      reshaper_->take({line_, std::string(row)}, reshaped_);
    } else {
      reshaper_->finish(reshaped_);
      finished_ = true;
    }
  }
  if (reshaped_.empty()) return false;
  line_ = reshaped_.front().number;
  held_ = std::move(reshaped_.front().text);
  reshaped_.pop_front();
  row = held_;
  return true;
}

}  // namespace windtail::records
