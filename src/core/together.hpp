// Tasks that each need a thread of their own, as those do that wait for a GPU.
#pragma once

#include <cstddef>
#include <functional>
#include <future>
#include <vector>

namespace windtail {

/// Returns task(i) for each i below `count`. The first runs on the calling thread. If some throw, the first
/// of them does so here, once all have ended.
template <class Task>
auto run_together(std::size_t count, const Task& task) {
  using Result = std::invoke_result_t<Task, std::size_t>;
  std::vector<std::future<Result>> running;
  for (std::size_t i = 0; i < count; ++i)
    running.push_back(std::async(i == 0 ? std::launch::deferred : std::launch::async, std::cref(task), i));
  std::vector<Result> results;
  for (std::future<Result>& each : running) results.push_back(each.get());
  return results;
}

}  // namespace windtail
