// The rows of a text, one at a time. A row is a line, or several lines within quotes, or what a reshaper
// makes.
#pragma once

#include <deque>

#include "records/bytes/lines.hpp"
#include "records/table/publishers.hpp"

namespace windtail::records {

struct Line {
  long number = 0;
  std::string text;
};

/// Rewrites a file of another shape as a plain table, with headings and one record in each row. Each new row
/// keeps the number of the line that it came from.
class Reshaper {
 public:
  Reshaper(Publisher publisher, char separator) : publisher_(std::move(publisher)), separator_(separator) {}
  Reshaper(const Reshaper&) = delete;
  Reshaper& operator=(const Reshaper&) = delete;
  virtual ~Reshaper() = default;

  virtual void take(const Line& line, std::deque<Line>& rows) = 0;
  /// After the last line.
  virtual void finish(std::deque<Line>& /*rows*/) {}

  /// Both describe the new rows.
  [[nodiscard]] const Publisher& publisher() const { return publisher_; }
  [[nodiscard]] char separator() const { return separator_; }

 protected:
  Publisher publisher_;

 private:
  char separator_;
};

class Rows {
 public:
  explicit Rows(std::unique_ptr<Stream> text) : lines_(std::move(text)) {}

  /// Sets the row, which is valid until the next call, or returns false at the end.
  bool next(std::string_view& row) { return reshaper_ ? next_reshaped(row) : next_in_text(row); }

  /// From now on rows go through the reshaper, starting again with these, which next() gave before.
  void reshape(std::unique_ptr<Reshaper> reshaper, std::vector<Line> again);
  [[nodiscard]] const Reshaper* reshaper() const { return reshaper_.get(); }

  /// On which the last row began.
  [[nodiscard]] long line() const { return line_; }
  [[nodiscard]] const Lines& lines() const { return lines_; }
  [[nodiscard]] Lines& lines() { return lines_; }

 private:
  bool next_in_text(std::string_view& row) {
    if (!lines_.next(row)) return false;
    line_ = lines_.origin().line;
    if (lines_.may_have_quotes()) join_quoted_lines(row);
    return true;
  }
  void join_quoted_lines(std::string_view& row);
  bool next_reshaped(std::string_view& row);

  Lines lines_;
  long line_ = 0;
  std::string held_;
  std::unique_ptr<Reshaper> reshaper_;
  std::deque<Line> to_reshape_;
  std::deque<Line> reshaped_;
  bool finished_ = false;
};

}  // namespace windtail::records
