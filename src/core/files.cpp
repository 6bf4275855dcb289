// Writes files so that a failure loses nothing.
#include "windtail/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <memory>

#include "windtail/error.hpp"

namespace windtail {
namespace {

namespace fs = std::filesystem;

/// Devices and pipes, such as /dev/stdout, cannot be replaced and are written in place.
bool is_special(const fs::path& file) {
  std::error_code ignored;
  return fs::is_other(fs::status(file, ignored));
}

/// A link is followed, so that it stays a link.
fs::path destination(const fs::path& file) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(file, error), error);
  return error ? file : resolved;
}

using Writer = std::function<void(const TextSink&)>;

void write_to(const fs::path& file, const Writer& write, bool sync) {
  const auto require = [](bool done) {
    if (!done) throw std::system_error(errno, std::generic_category());
  };
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "wb"), std::fclose);
  require(stream != nullptr);
  write([&](std::string_view text) {
    require(std::fwrite(text.data(), 1, text.size(), stream.get()) == text.size());
  });
  require(std::fflush(stream.get()) == 0 && (!sync || fsync(fileno(stream.get())) == 0));
  require(std::fclose(stream.release()) == 0);
}

void replace_file(const fs::path& target, const Writer& write) {
  const fs::path draft = target.string() + ".part" + std::to_string(getpid());
  std::error_code ignored;
  try {
    write_to(draft, write, true);
    if (fs::exists(target, ignored))
      fs::permissions(draft, fs::status(target, ignored).permissions(), ignored);
    fs::rename(draft, target);
  } catch (...) {
    fs::remove(draft, ignored);
    throw;
  }
}

}  // namespace

void check_writable(const fs::path& file) {
  std::error_code ignored;
  if (file.empty()) throw InputError("the name of an output file is empty");
  if (fs::is_directory(file, ignored)) throw InputError({file.string()}, "", "is a folder, not a file");
  const bool exists = fs::exists(file, ignored);
  if ((exists && access(file.c_str(), W_OK) != 0) ||
      (!is_special(file) && access(destination(file).parent_path().c_str(), W_OK) != 0)) {
    throw InputError({file.string()}, "", "cannot be written: " + std::generic_category().message(errno));
  }
}

void write_file_in_pieces(const fs::path& file, const Writer& write) {
  try {
    is_special(file) ? write_to(file, write, false) : replace_file(destination(file), write);
  } catch (const std::system_error& error) {
    throw RunError(file.string() + ": cannot be written: " + error.code().message());
  }
}

void write_file(const fs::path& file, const std::string& content) {
  write_file_in_pieces(file, [&](const TextSink& sink) { sink(content); });
}

}  // namespace windtail
