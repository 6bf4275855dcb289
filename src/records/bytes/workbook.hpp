// An Excel workbook (.xlsx): its sheets, and what their cells refer to.
#pragma once

#include <vector>

#include "core/calendar.hpp"
#include "records/bytes/zip.hpp"

namespace windtail::records {

/// A spreadsheet stores dates and times as numbers of days. Only the cell's style tells them apart.
enum class CellStyle : char { kNumber, kDate, kTime };

/// The style that a number format such as "0.00" or "dd/mm/yyyy hh:mm" gives.
CellStyle style_of_format(std::string_view code);

class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;  ///< The member of the archive that holds it.
    bool hidden = false;
  };

  /// Whether the archive is one. It refuses the kinds of workbook that we cannot read.
  static bool is_in(const Zip& zip);
  explicit Workbook(Zip zip);

  [[nodiscard]] const std::string& file() const { return zip_.file(); }
  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  [[nodiscard]] std::unique_ptr<Stream> open_part(const std::string& part) const;
  [[nodiscard]] Allowance& allowance() const { return *zip_.allowance(); }

  /// Both take the number by which a cell refers to it.
  [[nodiscard]] std::string_view shared_text(std::size_t index) const;
  [[nodiscard]] CellStyle style(std::size_t index) const {
    return index < styles_.size() ? styles_[index] : CellStyle::kNumber;
  }
  /// The number of 1 January 1970 among its days.
  [[nodiscard]] double day_of_1970() const { return day_of_1970_; }

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  void read_shared_texts(const std::string& part);
  void read_styles(const std::string& part);

  Zip zip_;
  std::vector<Sheet> sheets_;
  /// All shared texts in a row, and where each ends.
  std::string texts_;
  std::vector<std::uint32_t> text_ends_;
  std::vector<CellStyle> styles_;
  double day_of_1970_ = kSpreadsheetDayOf1970;
};

}  // namespace windtail::records
