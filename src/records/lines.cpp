// Decodes through iconv.
#include "records/lines.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <utility>

namespace windtail::records {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kChunkBytes = 1 << 16;

struct Signature {
  std::string_view start;
  const char* meaning;
};

constexpr const char* kZip =
    "is an Excel or OpenDocument workbook, or a ZIP archive; save the sheet as CSV, or unpack it";
constexpr const char* kPacked = "is a compressed archive; unpack it first";
constexpr const char* kBinary = "is a NetCDF, HDF, GRIB or Parquet file; export the series as CSV";
constexpr std::array<Signature, 14> kNotText{
    {{"PK\3\4", kZip},
     {"PK\5\6", kZip},
     {"\xD0\xCF\x11\xE0", "is an Excel workbook; save the sheet as CSV"},
     {"\x1F\x8B", "is a gzip archive; unpack it first"},
     {"BZh9", kPacked},
     {"\xFD\x37zXZ", kPacked},
     {"7z\xBC\xAF", kPacked},
     {"Rar!", kPacked},
     {"\x28\xB5\x2F\xFD", kPacked},
     {"%PDF", "is a PDF; export the table as CSV"},
     {"CDF\1", kBinary},
     {"\x89HDF", kBinary},
     {"GRIB", kBinary},
     {"PAR1", kBinary}}};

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

/// Whether eight bytes are all ASCII from the space up. A smaller byte borrows, and so sets its top bit.
bool is_printable(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return ((word | (word - 0x2020202020202020)) & 0x8080808080808080) == 0;
}

std::size_t line_end_size(std::string_view end) {
  if (!end.starts_with('\r')) return end.empty() ? 0 : 1;
  return end.starts_with("\r\r\n") ? 3 : end.starts_with("\r\n") ? 2 : 1;
}

}  // namespace

Lines::Lines(const std::filesystem::path& file, std::uint64_t most_bytes)
    : origin_{file.string()}, stream_(std::fopen(file.c_str(), "rb"), std::fclose), most_bytes_(most_bytes) {
  if (!stream_) fail("cannot be read: " + std::generic_category().message(errno));
  std::error_code unknown;
  if (std::filesystem::is_directory(file, unknown)) fail("is a folder, not a file");
  if (std::filesystem::file_size(file, unknown) > most_bytes && !unknown) {
    fail(fmt::format("is larger than the limit of {} MB", most_bytes >> 20));
  }
  read_more();
}

void Lines::recognise(std::string& first_bytes) {
  for (const Signature& kind : kNotText) {
    if (first_bytes.starts_with(kind.start)) fail(kind.meaning);
  }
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
    fail(first_bytes.find("ustar") == 257 ? "is a tar archive; unpack it first"
                                          : "is not a text file; export it as CSV");
  }
  wide_ = encoding_ != "UTF-8";
}

bool Lines::read_more() {
  std::string chunk(kChunkBytes, '\0');
  chunk.resize(std::fread(chunk.data(), 1, chunk.size(), stream_.get()));
  if (std::ferror(stream_.get()) != 0) fail("cannot be read: " + std::generic_category().message(errno));
  if (chunk.empty()) return false;
  const bool first = bytes_ == 0;
  bytes_ += chunk.size();
  if (bytes_ > most_bytes_) fail(fmt::format("is larger than the limit of {} MB", most_bytes_ >> 20));
  if (first) recognise(chunk);

  text_.erase(0, std::exchange(at_, 0));
  if (wide_) {
    chunk.insert(0, undecoded_);
    undecoded_ = decode(encoding_.c_str(), chunk, text_);
    if (undecoded_.size() >= 4) fail("is damaged: it is not valid " + encoding_);
  } else {
    text_ += chunk;
  }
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
    const auto* const odd = std::ranges::find_if(
        kPlainForms, [&](const Signature& form) { return rest.starts_with(form.start); });
    plain += odd != kPlainForms.end() ? std::string_view(odd->meaning) : rest.substr(0, 1);
    rest.remove_prefix(odd != kPlainForms.end() ? odd->start.size() : 1);
  }
  plain.erase(plain.find_last_not_of('\0') + 1);  // the padding of a logger's last block
  tidied_ = std::move(plain);
  return tidied_;
}

std::optional<std::string_view> Lines::next() {
  std::size_t length = 0;
  bool plain = true;
  for (bool more = true; more;) {
    const char* const start = text_.data() + at_;
    const std::size_t available = text_.size() - at_;
    while (length + 8 <= available && is_printable(start + length)) length += 8;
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
  if (at_ == text_.size()) return {};
  const std::string_view rest = std::string_view(text_).substr(at_);
  at_ += length + line_end_size(rest.substr(length));
  ++origin_.line;
  return plain ? rest.substr(0, length) : tidy(rest.substr(0, length));
}

std::string read_text(const std::filesystem::path& file) {
  Lines lines(file, 16 << 20);
  std::string text;
  while (const auto line = lines.next()) text.append(*line) += '\n';
  return text;
}

}  // namespace windtail::records
