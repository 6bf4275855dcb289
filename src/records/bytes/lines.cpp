// Decodes through iconv.
#include "records/bytes/lines.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <utility>

#include "records/bytes/documents.hpp"
#include "records/bytes/foreign.hpp"

namespace windtail::records {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view start;
  const char* meaning;
};

constexpr std::array<Signature, 5> kByteOrderMarks{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                    {"\xFF\xFE", "UTF-16LE"},
                                                    {"\xFE\xFF", "UTF-16BE"},
                                                    {"\xEF\xBB\xBF", "UTF-8"}}};

/// No-break and thin spaces, the minus sign, zero-width marks, and the end-of-file mark of DOS.
constexpr std::array<Signature, 8> kPlainForms{{{"\u00A0", " "},
                                                {"\u202F", " "},
                                                {"\u2009", " "},
                                                {"\u2212", "-"},
                                                {"\uFEFF", ""},
                                                {"\u200B", ""},
                                                {"\u200E", ""},
                                                {"\x1A", ""}}};

/// The ASCII of a full-width character that starts the text, as East Asian keyboards type them, or 0. A comma
/// and the like stay as they are, since they would part cells.
char ascii_of_full_width(std::string_view text) {
  if (text.size() < 3 || (!text.starts_with("\xEF\xBC") && !text.starts_with("\xEF\xBD"))) return 0;
  const int code = 0x20 + ((text[1] & 1) << 6) + (text[2] & 0x3F);
  const auto ascii = static_cast<char>(code < 0x7F ? code : 0);
  return std::string_view(" ,;|\"").find(ascii) == std::string_view::npos ? ascii : '\0';
}

/// Appends what it can decode to `out`, and returns the rest.
std::string_view decode(const char* encoding, std::string_view bytes, std::string& out) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw RunError(std::string("this system cannot decode ") + encoding);
  std::size_t room = 3 * bytes.size();
  std::size_t left = bytes.size();
  out.resize(out.size() + room);
  char* from = const_cast<char*>(bytes.data());  // iconv only reads it
  char* to = out.data() + out.size() - room;
  iconv(converter, &from, &left, &to, &room);
  iconv_close(converter);
  out.resize(out.size() - room);
  return bytes.substr(bytes.size() - left);
}

/// Whether all is printable ASCII, tabs and line ends, and each CR has its LF. The loop has no branch, so
/// that the compiler can test many bytes at once.
bool is_simple_text(std::string_view text) {
  const auto* const bytes = reinterpret_cast<const signed char*>(text.data());
  const auto flag = [](bool holds) { return static_cast<unsigned char>(holds); };
  unsigned char odd = 0;
  for (std::size_t i = 0; i < text.size(); ++i)
    odd |= static_cast<unsigned char>(flag(bytes[i] < ' ') ^ flag(bytes[i] == '\n'));
  if (std::exchange(odd, 0) == 0) return true;
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    const int allowed = flag(bytes[i] == '\n') | flag(bytes[i] == '\t') |
                        (flag(bytes[i] == '\r') & flag(bytes[i + 1] == '\n'));
    odd |= static_cast<unsigned char>(flag(bytes[i] < ' ') ^ allowed);
  }
  return odd == 0;  // the last byte can only be part of a line once more is read, or be that line's end
}

std::size_t line_end_size(std::string_view end) {
  if (!end.starts_with('\r')) return end.empty() ? 0 : 1;
  return end.starts_with("\r\r\n") ? 3 : end.starts_with("\r\n") ? 2 : 1;
}

}  // namespace

Lines::Lines(std::unique_ptr<Stream> stream) : stream_(std::move(stream)), origin_{stream_->file()} {
  read_more();
}

void Lines::recognise(std::string& first_bytes) {
  if (const auto advice = foreign_binary(first_bytes)) stream_->fail(std::string(*advice));
  const auto* const mark = std::ranges::find_if(
      kByteOrderMarks, [&](const Signature& each) { return first_bytes.starts_with(each.start); });
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < first_bytes.size(); ++i) zeros.at(i % 2) += first_bytes[i] == 0 ? 1U : 0U;
  if (mark != kByteOrderMarks.end()) {
    encoding_ = mark->meaning;
    first_bytes.erase(0, mark->start.size());
  } else if (std::ranges::max(zeros) > first_bytes.size() / 3 &&
             std::ranges::min(zeros) < first_bytes.size() / 20) {
    encoding_ = zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";  // ASCII with a zero beside each character
  } else if (first_bytes.find('\0') < first_bytes.find_last_not_of('\0') || first_bytes.starts_with('\0')) {
    stream_->fail("is not a text file; export it as CSV");
  }
  wide_ = encoding_ != "UTF-8";
}

bool Lines::read_more() {
  chunk_.resize(kChunkBytes);
  chunk_.resize(stream_->read(chunk_));
  if (chunk_.empty()) return false;
  if (!std::exchange(started_, true)) recognise(chunk_);

  text_.erase(0, std::exchange(at_, 0));
  if (wide_) {
    chunk_.insert(0, undecoded_);
    undecoded_ = decode(encoding_.c_str(), chunk_, text_);
    if (undecoded_.size() >= 4) stream_->fail("is damaged: it is not valid " + encoding_);
  } else {
    text_ += chunk_;
  }
  simple_ = is_simple_text(text_);
  may_have_quotes_ = text_.find('"') != std::string::npos;
  return true;
}

std::string_view Lines::tidy(std::string_view line) {
  tidied_.clear();
  if (!decode("UTF-8", line, tidied_).empty()) {
    // Digits and separators are the same in every code page, so only a name could come out wrong.
    encoding_ = "Windows-1252";
    tidied_.clear();
    for (std::string_view rest = line; !(rest = decode("CP1252", rest, tidied_)).empty();
         rest.remove_prefix(1))
      tidied_ += '?';
  }
  std::string plain;
  for (std::string_view rest = tidied_; !rest.empty();) {
    if (const char ascii = ascii_of_full_width(rest); ascii != 0) {
      plain += ascii;
      rest.remove_prefix(3);
      continue;
    }
    const auto* const odd = std::ranges::find_if(
        kPlainForms, [&](const Signature& form) { return rest.starts_with(form.start); });
    plain += odd != kPlainForms.end() ? std::string_view(odd->meaning) : rest.substr(0, 1);
    rest.remove_prefix(odd != kPlainForms.end() ? odd->start.size() : 1);
  }
  plain.erase(plain.find_last_not_of('\0') + 1);  // the padding of a logger's last block
  tidied_ = std::move(plain);
  return tidied_;
}

bool Lines::next_of_any_kind(std::string_view& line) {
  std::size_t length = 0;
  bool plain = true;
  for (bool more = true; more;) {
    const char* const start = text_.data() + at_;
    const std::size_t available = text_.size() - at_;
    for (; length < available; ++length) {
      const auto c = static_cast<signed char>(start[length]);
      if (c >= ' ' || c == '\t') continue;
      if (c == '\n' || c == '\r') break;
      plain = false;
    }
    if (length > kMostLineBytes)
      throw InputError({origin_.file, origin_.line + 1}, "", "the line is longer than the limit of 1 MB");
    more = length + 2 >= available && read_more();  // the whole line end must be in view
  }
  if (at_ == text_.size()) return false;
  const std::string_view rest = std::string_view(text_).substr(at_);
  at_ += length + line_end_size(rest.substr(length));
  broke_off_ = length == rest.size();
  ++origin_.line;
  line = plain ? rest.substr(0, length) : tidy(rest.substr(0, length));
  return true;
}

std::string read_text(const std::filesystem::path& file) {
  constexpr std::uint64_t kMostTextBytes = 16 << 20;
  std::string text;
  Log log;
  for_each_document(file, kMostTextBytes, {}, log, [&](Document document) {
    if (!document.text) throw InputError({file.string()}, "", "is a workbook, where a text file is needed");
    Lines lines(std::move(document.text));
    for (std::string_view line; lines.next(line);) {
      text.append(line) += '\n';
      if (text.size() > 2 * kMostTextBytes)  // decoding can lengthen it
        throw InputError({file.string()}, "", "unpacks to more than the limit of 16 MB");
    }
  });
  return text;
}

}  // namespace windtail::records
