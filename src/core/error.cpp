// Composes the message of an InputError.
#include "windtail/error.hpp"

#include <utility>

namespace windtail {
namespace {

std::string compose(const Origin& origin, const std::string& key, const std::string& cause) {
  std::string text = origin.file;
  if (origin.line > 0) text += ":" + std::to_string(origin.line);
  if (!text.empty()) text += ": ";
  if (!key.empty()) text += key + ": ";
  return text + cause;
}

}  // namespace

InputError::InputError(Origin origin, std::string key, std::string cause)
    : std::runtime_error(compose(origin, key, cause)),
      origin_(std::move(origin)),
      key_(std::move(key)),
      cause_(std::move(cause)) {}

}  // namespace windtail
