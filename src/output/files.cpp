// Writes files so that a failure loses nothing.
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "windtail/error.hpp"
#include "windtail/output.hpp"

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

/// Returns the error's number, or 0.
int write_to(const fs::path& file, const std::string& content, bool sync) {
  std::FILE* stream = std::fopen(file.c_str(), "wb");
  if (stream == nullptr) return errno;
  const bool written = std::fwrite(content.data(), 1, content.size(), stream) == content.size() &&
                       std::fflush(stream) == 0 && (!sync || fsync(fileno(stream)) == 0);
  const int error = written ? 0 : errno;
  return std::fclose(stream) != 0 && error == 0 ? errno : error;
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

void write_file(const fs::path& file, const std::string& content) {
  std::error_code error;
  if (is_special(file)) {
    error.assign(write_to(file, content, false), std::generic_category());
  } else {
    const fs::path target = destination(file);
    const fs::path draft = target.string() + ".part" + std::to_string(getpid());
    std::error_code ignored;
    error.assign(write_to(draft, content, true), std::generic_category());
    if (fs::exists(target, ignored))
      fs::permissions(draft, fs::status(target, ignored).permissions(), ignored);
    if (!error) fs::rename(draft, target, error);
    if (error) fs::remove(draft, ignored);
  }
  if (error) throw RunError(file.string() + ": cannot be written: " + error.message());
}

}  // namespace windtail
