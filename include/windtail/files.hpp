// Writing files so that a failure loses nothing.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#pragma GCC visibility push(default)
namespace windtail {

/// Takes a text piece by piece.
using TextSink = std::function<void(std::string_view)>;

/// Throws an InputError unless write_file() can be expected to work. Call it before long work.
void check_writable(const std::filesystem::path& file);

/// Writes under another name and renames, so a failure (a RunError) leaves the old file whole.
void write_file(const std::filesystem::path& file, const std::string& content);
/// The same, with whatever `write` gives to the sink.
void write_file_in_pieces(const std::filesystem::path& file,
                          const std::function<void(const TextSink&)>& write);

}  // namespace windtail
#pragma GCC visibility pop
