// The two errors that the library throws.
#pragma once

#include <stdexcept>
#include <string>

#pragma GCC visibility push(default)
namespace windtail {

/// Where a piece of input came from. An empty file or line 0 means "not known".
struct Origin {
  std::string file;
  long line = 0;
};

/// Bad input or usage. what() reads "file:line: key: cause", less the parts that are not known.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : InputError({}, {}, cause) {}
  InputError(Origin origin, std::string key, std::string cause);

  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] const std::string& key() const { return key_; }
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  Origin origin_;
  std::string key_;
  std::string cause_;
};

/// A failure while running on good input, such as a lost GPU or a full disk.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace windtail
#pragma GCC visibility pop
