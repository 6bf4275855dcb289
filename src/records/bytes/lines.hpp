// A text as lines of UTF-8, whatever its encoding and line ends. It holds only a small part at a time.
#pragma once

#include <string_view>

#include "records/bytes/stream.hpp"
#include "windtail/error.hpp"

namespace windtail::records {

inline constexpr std::size_t kMostLineBytes = 1 << 20;

class Lines {
 public:
  /// Refuses bytes that are no text.
  explicit Lines(std::unique_ptr<Stream> stream);

  /// Sets the line, which is valid until the next call, or returns false at the end. Unusual spaces, digits
  /// and minus signs come as plain ones.
  bool next(std::string_view& line) {
    const std::string_view rest(text_.data() + at_, text_.size() - at_);
    const std::size_t end = simple_ ? rest.find('\n') : std::string_view::npos;
    if (end > kMostLineBytes) return next_of_any_kind(line);
    at_ += end + 1;
    ++origin_.line;
    line = {rest.data(), end > 0 && rest[end - 1] == '\r' ? end - 1 : end};
    return true;
  }

  /// The text that is at hand, if it is plain ASCII without quotes, in lines that end in LF or CR LF. Else
  /// empty.
  [[nodiscard]] std::string_view simple_text() const {
    return simple_ && !may_have_quotes_ ? std::string_view(text_).substr(at_) : std::string_view();
  }
  /// Passes over whole lines of it.
  void skip(std::size_t bytes, long lines) {
    at_ += bytes;
    origin_.line += lines;
  }

  /// Of the last line.
  [[nodiscard]] const Origin& origin() const { return origin_; }
  /// False only if the last line has no quotation mark.
  [[nodiscard]] bool may_have_quotes() const { return may_have_quotes_; }
  /// The last line had no line end, so the text is over, and may have been cut.
  [[nodiscard]] bool broke_off() const { return broke_off_; }
  [[nodiscard]] const std::string& encoding() const { return encoding_; }
  [[nodiscard]] std::optional<std::uint64_t> size() const { return stream_->size(); }

 private:
  void recognise(std::string& first_bytes);
  bool read_more();
  bool next_of_any_kind(std::string_view& line);
  std::string_view tidy(std::string_view line);

  std::unique_ptr<Stream> stream_;
  Origin origin_;
  std::string encoding_ = "UTF-8";
  bool wide_ = false;
  bool started_ = false;
  std::string chunk_;
  std::string undecoded_;
  std::string text_;
  std::size_t at_ = 0;
  /// What is left of the text is printable ASCII and tabs, in lines that end in LF or CR LF.
  bool simple_ = false;
  bool may_have_quotes_ = true;
  bool broke_off_ = false;
  std::string tidied_;
};

/// A small file whole, with its lines ended by \n. It may be packed.
std::string read_text(const std::filesystem::path& file);

}  // namespace windtail::records
