// Tasks that run together have a thread each.
#include "core/together.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <latch>
#include <stdexcept>
#include <thread>

namespace windtail {
namespace {

TEST(RunTogether, LetsTasksWaitForEachOtherAndKeepsTheirOrder) {
  std::latch all_there(3);
  const auto square = [&](std::size_t i) {
    all_there.arrive_and_wait();
    return i * i;
  };
  EXPECT_THAT(run_together(3, square), testing::ElementsAre(0, 1, 4));
  EXPECT_THAT(run_together(0, square), testing::IsEmpty());
}

TEST(RunTogether, RunsOnlyTheFirstOnTheCallingThread) {
  const std::thread::id caller = std::this_thread::get_id();
  EXPECT_THAT(run_together(2, [](std::size_t /*i*/) { return std::this_thread::get_id(); }),
              testing::ElementsAre(caller, testing::Ne(caller)));
}

TEST(RunTogether, PassesOnAFailureOnceAllHaveEnded) {
  std::atomic<int> ended = 0;
  const auto task = [&](std::size_t i) {
    if (i == 0) throw std::out_of_range("the first");
    return ++ended;
  };
  EXPECT_THROW(run_together(3, task), std::out_of_range);
  EXPECT_EQ(ended, 2);
}

}  // namespace
}  // namespace windtail
