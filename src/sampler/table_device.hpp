// Where a guide's table is solved and then read: the memory of one device, and the passes over it.
#pragma once

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

#include "lanes/table_passes.hpp"

namespace windtail {

using TablePass = std::variant<lanes::MoveStore, lanes::MixAxis, lanes::CutStore, lanes::TakeLogs,
                               lanes::AddFloor, lanes::PackShifts>;

/// A GPU queues the work, and waits for it only to read.
class TableDevice {
 public:
  TableDevice() = default;
  TableDevice(const TableDevice&) = delete;
  TableDevice& operator=(const TableDevice&) = delete;
  virtual ~TableDevice() = default;

  /// Frees all its arrays.
  virtual void clear() = 0;

  /// Over every node of so many slices. Its pointers are to this device's arrays.
  virtual void run(const TablePass& pass, std::int32_t slice_size, std::int32_t slices) = 0;

  template <class T>
  T* zeros(std::size_t count) {
    return reinterpret_cast<T*>(allocate(count * sizeof(T)));
  }

  /// Returns where the values are on the device: at `place` if that is given, and else in a new array.
  template <class T>
  T* put(const std::vector<T>& values, T* place = nullptr) {
    if (values.empty()) return nullptr;
    if (place == nullptr) place = zeros<T>(values.size());
    write(std::as_bytes(std::span(values)), reinterpret_cast<std::byte*>(place));
    return place;
  }

  template <class T>
  std::vector<T> get(const T* place, std::size_t count) {
    std::vector<T> values(count);
    read(reinterpret_cast<const std::byte*>(place), std::as_writable_bytes(std::span(values)));
    return values;
  }

 private:
  virtual std::byte* allocate(std::size_t bytes) = 0;
  virtual void write(std::span<const std::byte> from, std::byte* to) = 0;
  virtual void read(const std::byte* from, std::span<std::byte> to) = 0;
};

}  // namespace windtail
