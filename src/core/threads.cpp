// Keeps oneTBB's headers out of every other file.
#include "core/threads.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

#include "core/require.hpp"

namespace windtail {
namespace {

/// ThreadSanitizer cannot see how oneTBB waits for its tasks. And in a forked process, such as a worker of
/// Python's multiprocessing, oneTBB counts on threads that are not there.
#ifdef __SANITIZE_THREAD__
bool is_without_tbb = true;
#else
bool is_without_tbb = false;
#endif

void on_plain_threads(std::size_t threads, std::size_t tasks, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < tasks; i = next++) task(i);
  };
  std::vector<std::future<void>> running(std::min(threads, tasks));
  for (std::future<void>& each : running) each = std::async(std::launch::async, work);
  for (std::future<void>& each : running) each.get();
}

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
  if (is_without_tbb) return on_plain_threads(count_, tasks, task);
  [[maybe_unused]] static const int watches_forks =
      pthread_atfork(nullptr, nullptr, [] { is_without_tbb = true; });
  arena_->execute([&] { tbb::parallel_for(std::size_t{0}, tasks, task, tbb::simple_partitioner{}); });
}

}  // namespace windtail
