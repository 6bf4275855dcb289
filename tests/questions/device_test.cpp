// The choice of a device, and its budget.
#include <gmock/gmock.h>

#include <thread>

#include "questions/device.hpp"
#include "questions/side_by_side.hpp"
#include "support/sites.hpp"

namespace windtail::questions {
namespace {

TEST(Devices, AnAbsentOneIsRefusedByName) {
  for (const std::string name : {"cuda:99", "cpu:sse1", "gpu"}) {
    EXPECT_THAT(test::refusal([&] { risk(test::busy_site(), {.run = {.device = name}}); }),
                testing::HasSubstr(name + " is absent"));
  }
}

TEST(Devices, ACpuRunsOneEstimateAtATimeOnTheCallersThread) {
  const Device cpu({.device = "cpu"});
  EXPECT_EQ(next_batch(cpu, 30), 1);
  const auto thread_of = [](std::size_t /*i*/, const Device& /*part*/) { return std::this_thread::get_id(); };
  EXPECT_THAT(side_by_side(cpu, 1, thread_of), testing::ElementsAre(std::this_thread::get_id()));
}

class GpuDevice : public testing::Test {
 protected:
  void SetUp() override {
    if (Device({}).gpus().empty()) GTEST_SKIP() << "there is no GPU";
  }
};

TEST_F(GpuDevice, AutoKeepsSmallWorkOnTheCpuAndSaysSo) {
  const auto report_for = [](const char* name, Workload workload) {
    RunReport report;
    Device({.device = name}, workload).sign(report);
    return report.device + " " + report.device_note;
  };
  EXPECT_THAT(report_for("auto", {1e6}), testing::MatchesRegex("cpu.*sooner than a GPU would start.*"));
  EXPECT_THAT(report_for("auto", {1e15, 10}), testing::MatchesRegex("cpu.*launches.*"));
  EXPECT_THAT(report_for("auto", {1e15}), testing::MatchesRegex("cuda:[0-9,]* "));
  EXPECT_EQ(report_for("cuda:0", {1}), "cuda:0 ");
}

TEST_F(GpuDevice, HasALargerBudgetThanTheCpu) {
  EXPECT_EQ(Device({.device = "cpu"}).usual_steps(5), 10'000'000'000);
  EXPECT_EQ(Device({.device = "cuda"}).usual_steps(5), 1'000'000'000'000);
}

TEST_F(GpuDevice, IsSharedByEstimatesSideBySideInEqualBatches) {
  const Device gpu({.device = "cuda:0"});
  EXPECT_EQ(next_batch(gpu, 30), 15);
  const auto share_of = [](std::size_t i, const Device& part) {
    return std::pair(i, part.gpus().at(0).sharers);
  };
  EXPECT_THAT(side_by_side(gpu, 2, share_of), testing::ElementsAre(testing::Pair(0, 2), testing::Pair(1, 2)));
}

TEST_F(GpuDevice, GivesQuickRootsAndQuotientsTheBitsOfItsOwn) {
  if constexpr (cuda::kBuilt) {
    EXPECT_TRUE(cuda::quick_arithmetic_is_exact(0));
  }
}

}  // namespace

}  // namespace windtail::questions
