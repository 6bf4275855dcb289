// The one reader for tables of records: their columns, and then their rows one at a time.
#pragma once

#include <span>

#include "records/layout.hpp"
#include "records/lines.hpp"

namespace windtail::records {

class Table {
 public:
  Table(const std::filesystem::path& file, std::optional<DecimalMark> decimal);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const std::vector<Column>& columns() const { return layout_.columns; }
  [[nodiscard]] const std::string& file() const { return lines_.origin().file; }

  /// Whether the first records have numbers in a column.
  [[nodiscard]] bool is_numeric(std::size_t column) const;

  /// Settles the decimal mark from these columns first. Call it before reading numbers.
  void expect_numbers(std::span<const std::size_t> columns);

  /// Moves to the next row that is neither blank nor the headings again.
  bool next();

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }
  /// NaN for a missing value.
  [[nodiscard]] double number(std::size_t column);

  /// Takes the row as a record, and refuses it if its cells do not line up with the columns.
  void accept();
  /// Takes the row as a footer, since `column` does not hold `what`. It is an error if a record follows.
  void set_aside(std::size_t column, const char* what);

  /// Both name the current row and the column.
  [[nodiscard]] InputError error(std::size_t column, const std::string& cause) const;
  [[noreturn]] void fail(std::size_t column, const std::string& cause) const { throw error(column, cause); }

  /// Fills in the format, the columns and the number of rows, and notes what was left out.
  void describe(Inspection& inspection) const;

 private:
  /// A row may span lines, within quotes.
  std::optional<std::string_view> read_row();
  void settle_decimal(std::size_t column, Marks marks);

  Lines lines_;
  std::vector<Line> head_;
  Layout layout_;
  std::size_t next_in_head_ = 0;
  std::string joined_;
  long line_ = 0;
  Cells cells_;
  char decimal_ = 0;
  std::uint64_t records_ = 0;
  std::uint64_t footers_ = 0;
  std::optional<InputError> first_footer_;
};

}  // namespace windtail::records
