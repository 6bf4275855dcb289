// Turns a sheet's XML into text as it is read. A row is <row r="7">, and a cell <c r="B7" t="type"
// s="style">.
#include "records/bytes/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "core/calendar.hpp"
#include "core/text.hpp"
#include "records/bytes/xml.hpp"
#include "records/spelling/cells.hpp"

namespace windtail::records {
namespace {

/// Excel's own limits.
constexpr std::size_t kMostSheetRows = 1 << 20;
constexpr std::size_t kMostSheetColumns = 1 << 14;
/// Longer text is a remark, and is cut. One shared text could otherwise fill every cell.
constexpr std::size_t kLongestCellText = 4000;

/// 27 for "AB7": columns count from 0.
std::size_t column_of(std::string_view reference) {
  std::size_t number = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    number = 26 * number + static_cast<std::size_t>(letter - 'A' + 1);
  }
  return number - 1;
}

class SheetStream : public Stream {
 public:
  SheetStream(std::shared_ptr<const Workbook> book, std::unique_ptr<Stream> xml, char decimal)
      : Stream(xml->file()),
        book_(std::move(book)),
        xml_(std::move(xml)),
        decimal_(decimal),
        parser_(file(), {.open = std::bind_front(&SheetStream::open, this),
                         .close = std::bind_front(&SheetStream::close, this),
                         .text = std::bind_front(&SheetStream::add_text, this)}) {}

 private:
  struct Cell {
    std::size_t column = 0;
    std::string type;
    CellStyle style = CellStyle::kNumber;
    bool has_formula = false;
    std::string value;
  };

  std::size_t produce(std::span<char> buffer) override {
    std::array<char, 8192> chunk{};  // small, since a short cell may stand for a long text
    while (text_.empty() && !ended_) {
      const std::size_t count = xml_->read(chunk);
      ended_ = count == 0;
      parser_.feed({chunk.data(), count}, ended_);
      book_->allowance().spend(text_.size());
    }
    const std::size_t count = text_.copy(buffer.data(), buffer.size(), handed_over_);
    handed_over_ += count;
    if (handed_over_ == text_.size()) {
      text_.clear();
      handed_over_ = 0;
    }
    return count;
  }

  void open(const XmlElement& element) {
    const std::string_view name = element.name();
    in_value_ = name == "v" || (name == "t" && !in_phonetic_hint_);
    if (name == "c") {
      cell_.column = element["r"].empty() ? next_column_ : column_of(element["r"]);
      if (cell_.column < next_column_ || cell_.column >= kMostSheetColumns)
        book_->fail("a cell is out of place");
      next_column_ = cell_.column + 1;
      cell_.type = element["t"];
      cell_.style = book_->style(to_number<std::size_t>(element["s"]).value_or(0));
      cell_.has_formula = false;
      cell_.value.clear();
    } else if (name == "row") {
      const std::size_t row = to_number<std::size_t>(element["r"]).value_or(rows_ + 1);
      if (row <= rows_ || row > kMostSheetRows) book_->fail("a row is out of place");
      text_.append(row - rows_ - 1, '\n');
      rows_ = row;
      next_column_ = commas_ = 0;
      row_is_empty_ = true;
    } else if (name == "f") {
      cell_.has_formula = true;
    } else if (name == "rPh") {
      in_phonetic_hint_ = true;
    }
  }

  void add_text(std::string_view text) {
    if (in_value_) cell_.value += text.substr(0, kLongestCellText - cell_.value.size());
  }

  void close(std::string_view name) {
    in_value_ = false;
    if (name == "c") {
      write_cell();
    } else if (name == "row") {
      // A sheet leaves out the empty cells at the end of a row.
      most_commas_ = std::max(most_commas_, commas_);
      if (!row_is_empty_) text_.append(most_commas_ - commas_, ',');
      text_ += '\n';
    } else if (name == "rPh") {
      in_phonetic_hint_ = false;
    }
  }

  void write_cell() {
    const std::string content = cell_content();
    if (content.empty()) return;
    text_.append(cell_.column - commas_, ',');
    commas_ = cell_.column;
    row_is_empty_ = false;
    text_ += quoted_cell(content, ',');
  }

  [[nodiscard]] std::string cell_content() const {
    // The message of whoever needs a number here then reads: "formula without ..." is not a number.
    if (cell_.value.empty())
      return cell_.has_formula && cell_.type != "str" ? "formula without a stored value" : "";
    if (cell_.type == "s") {
      const std::size_t index = to_number<std::size_t>(trimmed(cell_.value)).value_or(SIZE_MAX);
      return std::string(book_->shared_text(index).substr(0, kLongestCellText));
    }
    if (cell_.type == "b") return cell_.value == "0" ? "FALSE" : "TRUE";
    if (!cell_.type.empty() && cell_.type != "n") return cell_.value;
    if (cell_.style != CellStyle::kNumber) {
      if (std::optional<std::string> time = time_in_cell()) return std::move(*time);
    }
    std::string number = cell_.value;
    std::ranges::replace(number, '.', decimal_);
    return number;
  }

  /// To the nearest second.
  [[nodiscard]] std::optional<std::string> time_in_cell() const {
    constexpr double kLastDay = 200'000;  // in the year 2447
    const double days = to_number<double>(cell_.value).value_or(-1);
    if (days < 0 || days > kLastDay) return {};
    const std::int64_t seconds = std::llround(days * kDayS);
    if (seconds <= kDayS + kHourS)
      return fmt::format("{:02}:{:02}:{:02}", seconds / kHourS, seconds / 60 % 60, seconds % 60);
    const std::string text = time_text(seconds - std::llround(book_->day_of_1970()) * kDayS);
    return seconds % 60 == 0 ? text + ":00" : text;
  }

  std::shared_ptr<const Workbook> book_;
  std::unique_ptr<Stream> xml_;
  char decimal_;
  XmlParser parser_;
  bool ended_ = false;
  std::string text_;
  std::size_t handed_over_ = 0;

  std::size_t rows_ = 0;
  std::size_t next_column_ = 0;
  std::size_t commas_ = 0;  ///< In this row so far.
  std::size_t most_commas_ = 0;
  bool row_is_empty_ = true;
  Cell cell_;
  bool in_value_ = false;
  bool in_phonetic_hint_ = false;
};

}  // namespace

std::unique_ptr<Stream> open_sheet(std::shared_ptr<const Workbook> book, const Workbook::Sheet& sheet,
                                   char decimal) {
  std::unique_ptr<Stream> xml = book->open_part(sheet.part);
  return std::make_unique<SheetStream>(std::move(book), std::move(xml), decimal);
}

}  // namespace windtail::records
