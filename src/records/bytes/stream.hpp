// Bytes from a file, or unpacked from other bytes, a little at a time.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>

namespace windtail::records {

inline constexpr std::size_t kChunkBytes = 1 << 16;
inline constexpr std::uint64_t kMostRecords = 50'000'000;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

class Stream {
 public:
  explicit Stream(std::string file) : file_(std::move(file)) {}
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  virtual ~Stream() = default;

  /// Fills the buffer, unless the stream ends first. Returns the number of bytes.
  std::size_t read(std::span<char> buffer);
  /// The first bytes, which read() will still give.
  std::string_view start();

  /// The length, if it is known before reading.
  [[nodiscard]] virtual std::optional<std::uint64_t> size() const { return {}; }
  /// All its bytes in a file that can seek, as an archive's reader needs. The stream is then spent.
  virtual File to_file();

  /// Its name in messages.
  [[nodiscard]] const std::string& file() const { return file_; }
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  /// Some more bytes, or 0 at the end.
  virtual std::size_t produce(std::span<char> buffer) = 0;

  std::string file_;
  std::string peeked_;
};

/// A file, or what is held in memory under its name. Refuses a file that is missing, a folder, or larger than
/// `most_bytes`.
std::unique_ptr<Stream> open_file(const std::filesystem::path& file, std::uint64_t most_bytes);

/// What one packed file may unpack to, with everything that is nested in it.
class Allowance {
 public:
  Allowance(std::string file, std::uint64_t packed_bytes);

  [[nodiscard]] std::uint64_t bytes_left() const { return limit_ - spent_; }
  /// Both refuse the file if that much is not left.
  void require(std::uint64_t bytes) const;
  void spend(std::uint64_t bytes);

 private:
  std::string file_;
  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
};

}  // namespace windtail::records
