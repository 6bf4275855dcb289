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

  /// Valid until the next call. Unusual spaces and minus signs come as plain ones.
  std::optional<std::string_view> next();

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
  std::optional<std::string_view> next_of_any_kind();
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
