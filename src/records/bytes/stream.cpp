// Plain files and pipes, and the limits on unpacking.
#include "records/bytes/stream.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>

#include "records/bytes/held.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

constexpr std::uint64_t kMegabyte = 1 << 20;
constexpr std::uint64_t kMostUnpackedBytes = 1024 * kMegabyte;
/// Records pack 5 to 30 times, and a file made to exhaust memory about 1,000 times.
constexpr std::uint64_t kMostPackingRatio = 200;
/// Up to this size, no ratio is too high.
constexpr std::uint64_t kHarmlessBytes = 32 * kMegabyte;

std::string system_error() { return std::generic_category().message(errno); }

class FileStream : public Stream {
 public:
  FileStream(const std::filesystem::path& path, std::uint64_t most_bytes)
      : Stream(path.string()), handle_(std::fopen(path.c_str(), "rb"), std::fclose), most_bytes_(most_bytes) {
    if (!handle_) fail("cannot be read: " + system_error());
    std::error_code unknown;
    if (std::filesystem::is_directory(path, unknown)) fail("is a folder, not a file");
    if (const std::uint64_t bytes = std::filesystem::file_size(path, unknown); !unknown) size_ = bytes;
    require_within_limit(size_.value_or(0));
  }

  [[nodiscard]] std::optional<std::uint64_t> size() const override { return size_; }

  File to_file() override {
    if (!size_) return Stream::to_file();  // a pipe
    std::rewind(handle_.get());
    return std::move(handle_);
  }

 private:
  std::size_t produce(std::span<char> buffer) override {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), handle_.get());
    if (std::ferror(handle_.get()) != 0) fail("cannot be read: " + system_error());
    require_within_limit(bytes_read_ += count);
    return count;
  }

  void require_within_limit(std::uint64_t bytes) const {
    if (bytes > most_bytes_) fail(fmt::format("is larger than the limit of {} MB", most_bytes_ / kMegabyte));
  }

  File handle_;
  std::uint64_t most_bytes_;
  std::optional<std::uint64_t> size_;
  std::uint64_t bytes_read_ = 0;
};

}  // namespace

std::size_t Stream::read(std::span<char> buffer) {
  std::size_t filled = peeked_.copy(buffer.data(), buffer.size());
  peeked_.erase(0, filled);
  while (filled < buffer.size()) {
    const std::size_t count = produce(buffer.subspan(filled));
    if (count == 0) break;
    filled += count;
  }
  return filled;
}

std::string_view Stream::start() {
  constexpr std::size_t kPeekedBytes = 8;
  std::string first(kPeekedBytes, '\0');
  first.resize(read(first));
  return peeked_ = first;
}

File Stream::to_file() {
  File copy(std::tmpfile(), std::fclose);
  std::string chunk(kChunkBytes, '\0');
  bool written = copy != nullptr;
  for (std::size_t count = 0; written && (count = read(chunk)) > 0;)
    written = std::fwrite(chunk.data(), 1, count, copy.get()) == count;
  if (!written || std::fflush(copy.get()) != 0)
    throw RunError(file_ + ": cannot be unpacked into a temporary file: " + system_error());
  std::rewind(copy.get());
  return copy;
}

void Stream::fail(const std::string& cause) const { throw InputError({file_}, "", cause); }

std::unique_ptr<Stream> open_file(const std::filesystem::path& file, std::uint64_t most_bytes) {
  if (std::shared_ptr<const Held> held = find_held(file)) return open_held(file.string(), std::move(held));
  return std::make_unique<FileStream>(file, most_bytes);
}

Allowance::Allowance(std::string file, std::uint64_t packed_bytes)
    : file_(std::move(file)),
      limit_(std::clamp(kMostPackingRatio * packed_bytes, kHarmlessBytes, kMostUnpackedBytes)) {}

void Allowance::require(std::uint64_t bytes) const {
  if (bytes <= bytes_left()) return;
  throw InputError(
      {file_}, "",
      fmt::format("unpacks to more than the limit of {} MB for a file of its size; if it is sound, "
                  "unpack it yourself, or save the sheet as CSV",
                  limit_ / kMegabyte));
}

void Allowance::spend(std::uint64_t bytes) {
  require(bytes);
  spent_ += bytes;
}

}  // namespace windtail::records
