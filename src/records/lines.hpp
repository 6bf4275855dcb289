// A text file as lines of UTF-8, whatever its encoding and line ends. It holds only a small part at a time.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "windtail/error.hpp"

namespace windtail::records {

inline constexpr std::size_t kMostLineBytes = 1 << 20;

class Lines {
 public:
  /// Refuses a file that is missing, larger than `most_bytes`, a workbook or an archive.
  Lines(const std::filesystem::path& file, std::uint64_t most_bytes);

  /// Valid until the next call. Unusual spaces and minus signs come as plain ones.
  std::optional<std::string_view> next();

  /// Of the last line.
  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] const std::string& encoding() const { return encoding_; }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(origin_, "", cause); }
  void recognise(std::string& first_bytes);
  bool read_more();
  std::string_view tidy(std::string_view line);

  Origin origin_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_;
  std::uint64_t most_bytes_;
  std::uint64_t bytes_ = 0;
  std::string encoding_ = "UTF-8";
  bool wide_ = false;
  std::string undecoded_;
  std::string text_;
  std::size_t at_ = 0;
  std::string tidied_;
};

/// A small file whole, with its lines ended by \n.
std::string read_text(const std::filesystem::path& file);

}  // namespace windtail::records
