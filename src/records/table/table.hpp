// The second stage: a text as columns with names, and then its records one at a time.
#pragma once

#include <functional>
#include <span>

#include "records/log.hpp"
#include "records/table/layout.hpp"
#include "records/table/usual_rows.hpp"

namespace windtail::records {

/// Rows pass if their cell in the column fits one of the patterns, in which * is any text.
struct Condition {
  std::size_t column = 0;
  std::vector<std::string> patterns;
};

/// Where a table's text came from.
struct Packing {
  std::string name;  ///< Such as "gzip", or empty.
  bool is_sheet = false;
};

class Table {
 public:
  /// Reads the first lines, and finds the layout.
  Table(std::unique_ptr<Stream> text, std::optional<DecimalMark> decimal, Packing packing = {});
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const Publisher& publisher() const { return *layout_.publisher; }
  [[nodiscard]] const std::vector<Column>& columns() const { return layout_.columns; }
  [[nodiscard]] const std::string& file() const { return rows_.lines().origin().file; }
  /// Of the current row.
  [[nodiscard]] long line() const { return line_; }
  /// A guess from the size of the file, for reserving memory.
  [[nodiscard]] std::size_t expected_records() const;

  /// By its name in any case, with or without what follows in brackets; or by its number from 1.
  [[nodiscard]] std::optional<std::size_t> find_column(std::string_view name) const;
  /// The same, but a miss is refused with the nearest names.
  [[nodiscard]] std::size_t require_column(std::string_view name) const;
  /// All the columns of a name such as "a+b", or none if one is missing.
  [[nodiscard]] std::vector<std::size_t> find_sum(std::string_view name) const;
  /// The publisher's entry for a column, or null.
  [[nodiscard]] const KnownColumn* known_as(std::size_t column) const;

  /// Whether the first records have numbers in a column.
  [[nodiscard]] bool is_numeric(std::size_t column) const;
  /// Whether most of the first records pass a test in a column.
  [[nodiscard]] bool mostly(std::size_t column, const std::function<bool(std::string_view)>& test) const;

  /// Passes over all other rows, also in the sample. It refuses conditions that no row meets, and lists the
  /// values that there are. Call it before next().
  void keep_only(std::vector<Condition> conditions);
  [[nodiscard]] const std::vector<Condition>& conditions() const { return conditions_; }

  /// Settles the decimal mark from these columns first. Call it before reading numbers.
  void expect_numbers(std::span<const std::size_t> columns);

  /// Moves to the next row that could be a record: not blank, not the headings again, and not too short.
  bool next();

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }
  /// NaN for a missing value.
  [[nodiscard]] double number(std::size_t column) {
    double plain = 0;
    return decimal_ != 0 && read_plain_number(cell(column), decimal_, plain) ? plain : any_number(column);
  }

  /// Takes the row as a record, and refuses it if its cells do not line up with the columns.
  void accept() {
    if (++records_ > kMostRecords || footer_ || cells_.size() > columns().size()) check_unusual_record();
  }
  /// After a record: hands over the rows like it that follow, for as long as `take(UsualRow)` returns true.
  /// They count as accepted, and next() goes on with the first that was not.
  template <class Take>
  void take_usual_rows(Take take) {
    const std::size_t width = columns().size();
    if (next_in_head_ < head_.size() || rows_.reshaper() != nullptr || !conditions_.empty() ||
        layout_.separator == ' ' || cells_.size() != width || width > UsualRow::kMostCells)
      return;
    long taken = 0;
    const std::size_t bytes =
        UsualRow::take_from(rows_.lines().simple_text(), layout_.separator, width,
                            [&](const UsualRow& row) { return take(row) && ++taken > 0; });
    rows_.lines().skip(bytes, taken);
    records_ += static_cast<std::uint64_t>(taken);
  }
  /// 0 until a number has shown it.
  [[nodiscard]] char decimal() const { return decimal_; }

  /// Whether the row sums up others, and so is left out.
  bool skip_if_totals();
  /// The row is no record, since `column` does not hold `what`. It may be totals or a footer; it is an error
  /// if a record follows a footer.
  void set_aside(std::size_t column, const char* what);

  /// Both name the current row and the column.
  [[nodiscard]] InputError error(std::size_t column, const std::string& cause) const;
  [[noreturn]] void fail(std::size_t column, const std::string& cause) const { throw error(column, cause); }

  /// After the last row, for tables that are wrong without it: refuses a last row that was cut short.
  void refuse_cut_record() const {
    if (footer_is_cut_record_) throw InputError(footer_.value());
  }

  /// After the last row: fills in the format, the columns and the number of rows, and notes what was left
  /// out.
  void describe(Inspection& inspection, Log& log) const;

 private:
  /// Reads until the head is full of rows for which `keep` holds.
  void fill_head(const std::function<bool(std::string_view)>& keep);
  [[nodiscard]] bool meets_conditions() const;
  [[nodiscard]] bool repeats_headings() const;
  [[nodiscard]] InputError width_error() const;
  [[gnu::noinline]] bool may_be_record();
  void set_aside_short_row();
  void check_unusual_record() const;
  [[nodiscard]] double any_number(std::size_t column);
  void settle_decimal(std::size_t column, std::string_view text);

  Rows rows_;
  Packing packing_;
  std::vector<Line> head_;
  Layout layout_;
  std::vector<Condition> conditions_;
  std::size_t next_in_head_ = 0;
  long line_ = 0;
  Cells cells_;
  char decimal_ = 0;
  std::size_t least_cells_ = 1;
  std::uint64_t records_ = 0;
  std::uint64_t totals_ = 0;
  /// What is wrong with the first row that was set aside, should a record follow it.
  std::optional<InputError> footer_;
  bool footer_is_cut_record_ = false;
};

}  // namespace windtail::records
