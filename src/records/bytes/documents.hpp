// The first stage: what a file holds once it is unpacked. It goes by the content, never by the file's name.
#pragma once

#include <functional>

#include "records/bytes/workbook.hpp"
#include "records/log.hpp"

namespace windtail::records {

/// A text or a workbook.
struct Document {
  /// Such as "gzip", or empty for a plain file.
  std::string packing;
  /// One of the two is null.
  std::unique_ptr<Stream> text;
  std::shared_ptr<const Workbook> workbook;
};

/// Hands over the file itself, or what it packs. In a zip archive that is the files that match `member`, or
/// without it the only one that can hold records.
void for_each_document(const std::filesystem::path& file, std::uint64_t most_bytes,
                       const std::optional<std::string>& member, Log& log,
                       const std::function<void(Document)>& take);

}  // namespace windtail::records
