// Keeps oneTBB's headers out of every other file.
#include "core/threads.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <future>
#include <vector>

#include "core/require.hpp"

namespace windtail {
namespace {

std::size_t usable(int count) {
  require_between("threads", count, 0, 4096);
  if (count == 1) return 1;  // without waking oneTBB
  const int cores = tbb::info::default_concurrency();
  return static_cast<std::size_t>(count == 0 ? cores : std::min(count, cores));
}

}  // namespace

struct Threads::Arena : tbb::task_arena {
  using tbb::task_arena::task_arena;
};

Threads::Threads(int count)
    : count_(usable(count)), arena_(std::make_shared<Arena>(static_cast<int>(count_))) {}

void Threads::for_each(std::size_t tasks, const std::function<void(std::size_t)>& task) const {
  if (count_ == 1 || tasks == 1) {
    for (std::size_t i = 0; i < tasks; ++i) task(i);
    return;
  }
#ifdef __SANITIZE_THREAD__
  // ThreadSanitizer cannot see how oneTBB waits for its tasks, so plain threads take them in turns.
  std::vector<std::future<void>> running;
  for (std::size_t first = 0; first < count_; ++first) {
    running.push_back(std::async(std::launch::async, [&, first] {
      for (std::size_t i = first; i < tasks; i += count_) task(i);
    }));
  }
  for (std::future<void>& each : running) each.get();
#else
  arena_->execute([&] { tbb::parallel_for(std::size_t{0}, tasks, task, tbb::simple_partitioner{}); });
#endif
}

}  // namespace windtail
