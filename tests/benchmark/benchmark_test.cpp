// The check of devices can tell a difference, and its samples are what they claim to be.
#include <gmock/gmock.h>

#include <set>

#include "benchmark/bits.hpp"
#include "benchmark/samples.hpp"
#include "models/site/model.hpp"
#include "support/sites.hpp"

namespace windtail::benchmark {
namespace {

TEST(Benchmark, NoticesADifferenceInTheLastBit) {
  const std::vector<KernelResult> expected{{"a", {1, 2}}, {"b", {1, 2}}, {"c", {1, 2}}, {"d", {1, 2}}};
  const std::vector<KernelResult> found{
      {"a", {1, 2}}, {"b", {1, std::nextafter(2.0, 3.0)}}, {"c", {1}}, {"d", {1, 2.5}, 0.5}, {"e", {}}};
  std::vector<bool> verdicts;
  for (const KernelCheck& check : compared(found, expected)) verdicts.push_back(check.same_bits);
  EXPECT_THAT(verdicts, testing::ElementsAre(true, false, false, true, false));
}

TEST(Benchmark, EveryKernelHasSomethingToGetWrong) {
  std::vector<KernelResult> results = sampling_results("cpu");
  std::ranges::move(passage_results("cpu"), std::back_inserter(results));
  for (const KernelResult& result : results) {
    EXPECT_GT(std::set(result.numbers.begin(), result.numbers.end()).size(), 2) << result.name;
    EXPECT_TRUE(std::ranges::all_of(result.numbers, [](double number) { return std::isfinite(number); }))
        << result.name;
  }
}

TEST(Benchmark, HasASiteOfEachFormAndOneOfNone) {
  std::vector<std::ptrdiff_t> forms;
  for (const auto& [name, scenario] : small_sites())
    forms.push_back(std::ranges::find(site::Site::kForms, site::SiteModel(scenario).step().form()) -
                    site::Site::kForms);
  EXPECT_THAT(forms, testing::ElementsAre(0, 1, 2, std::size(site::Site::kForms)));
}

TEST(Benchmark, ItsHouseholdIsThatOfTheExample) {
  SiteScenario example = test::config("household.toml");
  example.battery.value().power_w = 40;
  const RiskOptions options{.paths = 1000, .run = {.device = "cpu"}};
  EXPECT_EQ(risk(household(), options).probability, risk(example, options).probability);
}

}  // namespace

}  // namespace windtail::benchmark
