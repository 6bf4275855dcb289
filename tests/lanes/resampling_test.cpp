// Systematic resampling, on masses so small that every offset can be tried.
#include <gmock/gmock.h>

#include <numeric>
#include <random>

#include "lanes/particle.hpp"

namespace windtail::lanes {
namespace {

/// How many slots descend from each particle, found as the CPU does.
std::vector<std::int32_t> copies_of(const std::vector<std::int32_t>& masses,
                                    const SystematicResampling& resampling) {
  std::vector<std::int32_t> copies;
  for (std::int32_t so_far = 0; const std::int32_t mass : masses) {
    copies.push_back(resampling.first_passing(so_far + mass) - resampling.first_passing(so_far));
    so_far += mass;
  }
  return copies;
}

TEST(Resampling, GivesEachParticleItsShareOfCopiesOnAverageAndWithinOneAlways) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 50; ++trial) {
    constexpr std::uint32_t kParticles = 8;
    std::vector<std::int32_t> masses(kParticles);
    for (std::int32_t& mass : masses) mass = static_cast<std::int32_t>(random() % 3 == 0 ? 0 : random() % 40);
    ++masses.front();
    const auto total = static_cast<std::uint32_t>(std::reduce(masses.begin(), masses.end()));
    std::vector<std::int64_t> over_all_offsets(kParticles);
    for (std::uint32_t offset = 0; offset < total; ++offset) {
      const std::vector<std::int32_t> copies = copies_of(masses, {total, kParticles, offset});
      ASSERT_EQ(std::reduce(copies.begin(), copies.end()), kParticles);
      for (std::size_t i = 0; i < kParticles; ++i) {
        ASSERT_LT(std::abs(copies[i] - 1.0 * kParticles * masses[i] / total), 1);
        over_all_offsets[i] += copies[i];
      }
    }
    for (std::size_t i = 0; i < kParticles; ++i)
      EXPECT_EQ(over_all_offsets[i], std::int64_t{kParticles} * masses[i]);
  }
}

TEST(Resampling, TheCpusDivisionAndTheGpusComparisonAgreeUpToTheLargestPopulation) {
  std::mt19937 random(2);
  const auto below = [&](std::uint32_t end) { return static_cast<std::uint32_t>(random() % end); };
  for (int trial = 0; trial < 100'000; ++trial) {
    const std::uint32_t particles = kLeastParticles << below(7);
    const std::uint32_t total = 1 + below(particles * static_cast<std::uint32_t>(kFullMass + 1));
    const SystematicResampling resampling{total, particles, below(total)};
    const std::uint32_t so_far = below(total + 1);
    const auto slot = static_cast<std::uint32_t>(resampling.first_passing(static_cast<std::int32_t>(so_far)));
    ASSERT_TRUE(resampling.passes(slot, so_far));
    ASSERT_TRUE(slot == 0 || !resampling.passes(slot - 1, so_far));
  }
}

TEST(Resampling, CopiesShareTheirParentsWeight) {
  const SystematicResampling resampling{.total = 1000, .particles = 128};
  const float expected_copies = 128 * 250 / 1000.0F;
  EXPECT_NEAR(expected_copies * std::exp(resampling.log_weight_of_copy(std::log(0.3F), 250.0F)), 0.3, 1e-6);
}

}  // namespace
}  // namespace windtail::lanes
