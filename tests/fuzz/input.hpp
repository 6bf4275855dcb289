// Hands a fuzzer's bytes to a reader, as a file. scripts/fuzz runs the targets.
#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <functional>

#include "windtail/error.hpp"

namespace windtail::fuzz {

inline void require(bool holds) {
  if (!holds) std::abort();
}

/// The only error that a reader may throw is an InputError with a cause.
inline void read_or_refuse(const std::uint8_t* data, std::size_t size,
                           const std::function<void(const std::string&)>& read) {
  static const int memory = memfd_create("input", 0);
  require(ftruncate(memory, 0) == 0 && pwrite(memory, data, size, 0) == static_cast<ssize_t>(size));
  try {
    read("/proc/self/fd/" + std::to_string(memory));
  } catch (const InputError& error) {
    require(!error.cause().empty());
  }
}

}  // namespace windtail::fuzz
