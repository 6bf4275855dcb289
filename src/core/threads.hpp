// Parallel loops, on oneTBB.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace windtail {

class Threads {
 public:
  /// 0, or more than there are cores, takes every core.
  explicit Threads(int count);

  [[nodiscard]] std::size_t count() const { return count_; }

  /// Calls task(0) to task(tasks - 1) in any order, and waits for them.
  void for_each(std::size_t tasks, const std::function<void(std::size_t)>& task) const;

 private:
  struct Arena;
  std::size_t count_;
  std::shared_ptr<Arena> arena_;
};

}  // namespace windtail
