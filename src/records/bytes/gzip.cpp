// Inflates through zlib. The format is RFC 1952, by which a file may hold several streams in a row.
#include "records/bytes/gzip.hpp"

#include <zlib.h>

#include <new>
#include <vector>

namespace windtail::records {
namespace {

class GzipStream : public Stream {
 public:
  GzipStream(File packed, const std::string& file, std::shared_ptr<Allowance> allowance)
      : Stream(file), packed_(std::move(packed)), allowance_(std::move(allowance)) {
    constexpr int kGzipHeader = 16;
    if (inflateInit2(&inflater_, MAX_WBITS + kGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ~GzipStream() override { inflateEnd(&inflater_); }

  /// gzip does not state its length reliably. So a large file is unpacked once for its length alone, and is
  /// refused before any of its records take memory.
  void measure() {
    std::string chunk(kChunkBytes, '\0');
    std::uint64_t bytes = 0;
    while (const std::size_t count = inflate_some(chunk)) allowance_->require(bytes += count);
    size_ = bytes;
    std::rewind(packed_.get());
    inflateReset(&inflater_);
    inflater_.avail_in = 0;
    between_streams_ = false;
  }

  [[nodiscard]] std::optional<std::uint64_t> size() const override { return size_; }

 private:
  std::size_t produce(std::span<char> buffer) override {
    const std::size_t count = inflate_some(buffer);
    allowance_->spend(count);
    return count;
  }

  std::size_t inflate_some(std::span<char> buffer) {
    inflater_.next_out = reinterpret_cast<Bytef*>(buffer.data());
    inflater_.avail_out = static_cast<uInt>(buffer.size());
    while (inflater_.avail_out == buffer.size()) {
      if (inflater_.avail_in == 0) {
        inflater_.next_in = input_.data();
        inflater_.avail_in = static_cast<uInt>(std::fread(input_.data(), 1, input_.size(), packed_.get()));
      }
      if (between_streams_ && (inflater_.avail_in == 0 || *inflater_.next_in == 0))
        break;  // zeros are padding
      if (inflater_.avail_in == 0) fail("is a damaged gzip file: it ends too early");
      const int status = inflate(&inflater_, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END)
        fail(std::string("is a damaged gzip file: ") +
             (inflater_.msg != nullptr ? inflater_.msg : "bad data"));
      between_streams_ = status == Z_STREAM_END;
      if (between_streams_) inflateReset(&inflater_);
    }
    return buffer.size() - inflater_.avail_out;
  }

  File packed_;
  std::shared_ptr<Allowance> allowance_;
  z_stream inflater_{};
  std::vector<Bytef> input_ = std::vector<Bytef>(kChunkBytes);
  bool between_streams_ = false;
  std::optional<std::uint64_t> size_;
};

}  // namespace

std::unique_ptr<Stream> open_gzip(File packed, const std::string& file,
                                  std::shared_ptr<Allowance> allowance) {
  /// The records in this much text take less than 100 MB.
  constexpr std::uint64_t kMostUnmeasuredBytes = 64 << 20;
  const bool large = allowance->bytes_left() > kMostUnmeasuredBytes;
  auto stream = std::make_unique<GzipStream>(std::move(packed), file, std::move(allowance));
  if (large) stream->measure();
  return stream;
}

}  // namespace windtail::records
