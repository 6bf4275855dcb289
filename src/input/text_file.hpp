// Reads a small text file whole.
#pragma once

#include <filesystem>
#include <string>

namespace windtail::input {

/// The content, without a byte-order mark. A file that is missing or too large is an InputError.
std::string read_text(const std::filesystem::path& file);

}  // namespace windtail::input
