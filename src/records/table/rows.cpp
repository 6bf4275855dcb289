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

std::optional<std::string_view> Rows::next_in_text() {
  constexpr long kMostLinesInRow = 20;
  std::optional<std::string_view> line = lines_.next();
  line_ = lines_.origin().line;
  // A last line that broke off within quotes is a short row like any other.
  if (!line || !lines_.may_have_quotes() || lines_.broke_off() || !has_open_quote(*line)) return line;
  held_ = *line;
  for (bool open = true; open; open = std::ranges::count(*line, '"') % 2 == 0) {
    line = lines_.next();
    if (!line || lines_.origin().line - line_ > kMostLinesInRow)
      throw InputError({lines_.origin().file, line_}, "", "a quote opens here and is never closed");
    held_.append("\n").append(*line);
  }
  return held_;
}

void Rows::reshape(std::unique_ptr<Reshaper> reshaper, std::vector<Line> again) {
  reshaper_ = std::move(reshaper);
  to_reshape_.assign(std::move_iterator(again.begin()), std::move_iterator(again.end()));
}

std::optional<std::string_view> Rows::next_reshaped() {
  while (reshaped_.empty() && !finished_) {
    if (!to_reshape_.empty()) {
      reshaper_->take(to_reshape_.front(), reshaped_);
      to_reshape_.pop_front();
    } else if (const std::optional<std::string_view> row = next_in_text()) {
      reshaper_->take({line_, std::string(*row)}, reshaped_);
    } else {
      reshaper_->finish(reshaped_);
      finished_ = true;
    }
  }
  if (reshaped_.empty()) return {};
  line_ = reshaped_.front().number;
  held_ = std::move(reshaped_.front().text);
  reshaped_.pop_front();
  return held_;
}

}  // namespace windtail::records
