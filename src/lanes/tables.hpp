// A model's arrays on the host, and their way to the device that runs it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace windtail::lanes {

/// Takes an array to a device, and returns where it is there.
using Mover = std::function<const std::byte*(std::span<const std::byte>)>;

/// The CPU's Mover. What it is used for points into the model.
inline const std::byte* in_place(std::span<const std::byte> bytes) { return bytes.data(); }

template <class T>
const T* moved(const std::vector<T>& values, const Mover& move) {
  return values.empty() ? nullptr : reinterpret_cast<const T*>(move(std::as_bytes(std::span(values))));
}

/// Tables end to end, which a step finds by where they begin.
class TablePool {
 public:
  /// Returns where the table begins.
  std::int32_t add(const std::vector<float>& table) {
    const auto first = static_cast<std::int32_t>(values_.size());
    values_.insert(values_.end(), table.begin(), table.end());
    return first;
  }

  [[nodiscard]] const std::vector<float>& values() const { return values_; }

 private:
  std::vector<float> values_;
};

}  // namespace windtail::lanes
