// The content of a gzip file.
#pragma once

#include "records/bytes/stream.hpp"

namespace windtail::records {

std::unique_ptr<Stream> open_gzip(File packed, const std::string& file, std::shared_ptr<Allowance> allowance);

}  // namespace windtail::records
