// libFuzzer's entry: the bytes are the parts of a workbook. They are packed here, as a checksum would
// otherwise turn nearly every mutation away before it reached our parsers.
#include <zlib.h>

#include <array>
#include <string_view>

#include "fuzz/input.hpp"
#include "windtail/records.hpp"

namespace {

/// The input has them in this order, each ended by a form feed.
constexpr std::array<std::string_view, 5> kParts{"xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/t.xml",
                                                 "xl/f.xml", "xl/s.xml"};

std::string little_endian(std::size_t number, int bytes) {
  std::string text;
  for (int i = 0; i < bytes; ++i) text += static_cast<char>(number >> (8 * i));
  return text;
}

/// A zip archive without compression, after PKWARE's APPNOTE.
std::string stored_zip(std::string_view parts) {
  std::string files;
  std::string directory;
  for (const std::string_view name : kParts) {
    const std::string_view content = parts.substr(0, parts.find('\f'));
    parts.remove_prefix(std::min(parts.size(), content.size() + 1));
    const uLong crc =
        crc32(0, reinterpret_cast<const Bytef*>(content.data()), static_cast<uInt>(content.size()));
    const std::string header = little_endian(10, 2) + little_endian(0, 8) + little_endian(crc, 4) +
                               little_endian(content.size(), 4) + little_endian(content.size(), 4) +
                               little_endian(name.size(), 4);
    directory.append("PK\1\2")
        .append(little_endian(10, 2))
        .append(header)
        .append(10, '\0')
        .append(little_endian(files.size(), 4))
        .append(name);
    files.append("PK\3\4").append(header).append(name).append(content);
  }
  return files + directory + "PK\5\6" + little_endian(0, 4) + little_endian(kParts.size(), 2) +
         little_endian(kParts.size(), 2) + little_endian(directory.size(), 4) +
         little_endian(files.size(), 4) + little_endian(0, 2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string zip = stored_zip({reinterpret_cast<const char*>(data), size});
  windtail::fuzz::read_or_refuse(reinterpret_cast<const std::uint8_t*>(zip.data()), zip.size(),
                                 [](const std::string& file) { windtail::inspect(file); });
  return 0;
}
