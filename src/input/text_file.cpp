// Names what is wrong with a file that cannot be read.
#include "input/text_file.hpp"

#include <array>
#include <cerrno>
#include <fstream>

#include "windtail/error.hpp"

namespace windtail::input {

std::string read_text(const std::filesystem::path& file) {
  constexpr std::size_t kMostBytes = 64 << 20;
  const auto fail = [&](const std::string& cause) { throw InputError({file.string()}, "", cause); };
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) fail("is a folder, not a file");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) fail("cannot be read: " + std::generic_category().message(errno));
  std::string text;
  for (std::array<char, 1 << 16> chunk{}; stream.read(chunk.data(), chunk.size()).gcount() > 0;) {
    text.append(chunk.data(), static_cast<std::size_t>(stream.gcount()));
    if (text.size() > kMostBytes) fail("is larger than the limit of 64 MB");
  }
  return text.starts_with("\xEF\xBB\xBF") ? text.substr(3) : text;
}

}  // namespace windtail::input
