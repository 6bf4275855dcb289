// Philox, the polynomials, and the law of the normals.
#include "lanes/noise.hpp"

#include <gtest/gtest.h>

#include <array>
#include <numbers>
#include <vector>

#ifdef WINDTAIL_HAS_CURAND
#include <curand.h>
#endif

namespace windtail::lanes {
namespace {

std::array<std::uint32_t, 4> block(const Words<std::uint32_t>& counter, std::uint64_t seed) {
  const auto [x, y, z, w] = philox(counter, seed);
  return {x, y, z, w};
}

TEST(Philox, GivesTheKnownAnswersOfRandom123) {
  using Block = std::array<std::uint32_t, 4>;
  EXPECT_EQ(block({0, 0, 0, 0}, 0), (Block{0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8}));
  EXPECT_EQ(block({0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344}, 0x299f31d0a4093822),
            (Block{0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1}));
}

TEST(Philox, MatchesTheHostGeneratorOfCurand) {
#ifdef WINDTAIL_HAS_CURAND
  constexpr std::uint64_t kSeed = 0x1234567887654321;
  constexpr std::uint32_t kSubsequences = 65536;  // cuRAND takes a block from each in turn
  std::vector<std::uint32_t> words(std::size_t{8} * kSubsequences);
  curandGenerator_t generator = nullptr;
  ASSERT_EQ(curandCreateGeneratorHost(&generator, CURAND_RNG_PSEUDO_PHILOX4_32_10), CURAND_STATUS_SUCCESS);
  EXPECT_EQ(curandSetPseudoRandomGeneratorSeed(generator, kSeed), CURAND_STATUS_SUCCESS);
  EXPECT_EQ(curandGenerate(generator, words.data(), words.size()), CURAND_STATUS_SUCCESS);
  curandDestroyGenerator(generator);
  for (std::uint32_t i = 0; i < words.size(); ++i) {
    ASSERT_EQ(block({i / 4 / kSubsequences, 0, i / 4 % kSubsequences, 0}, kSeed)[i % 4], words[i]) << i;
  }
#else
  GTEST_SKIP() << "this build has no cuRAND";
#endif
}

TEST(Elementary, PolynomialsKeepTheirStatedErrors) {
  for (int i = -20000; i <= 20000; ++i) {
    const float t = static_cast<float>(i) / 20000;
    const double angle = static_cast<double>(t) * std::numbers::pi / 2;
    ASSERT_NEAR(sin_quarter_turns(t), std::sin(angle), 8e-7);
    ASSERT_NEAR(cos_quarter_turns(t), std::cos(angle), 3e-7);
    for (const float a : {std::exp(80 * t), 1 + t / 2}) {
      const double exact = std::log(static_cast<double>(a));
      ASSERT_NEAR(log(a), exact, 4e-7 * std::abs(exact));
    }
    ASSERT_NEAR(exp(80 * t) / std::exp(static_cast<double>(80 * t)), 1, 2e-7 * (2 + std::abs(80 * t)));
  }
}

TEST(Normals, HaveTheMomentsAndTailsOfTheNormalLaw) {
  constexpr std::uint32_t kBlocks = 4'000'000;
  constexpr double kCount = 4.0 * kBlocks;
  std::array<double, 4> sums{};
  std::array<double, 4> beyond{};
  double neighbours = 0;
  for (std::uint32_t path = 0; path < kBlocks; ++path) {
    Normals<float> z;
    PathNoise{{.seed = 5}, path}.draw(1, 7, z);
    neighbours += z.step[0] * z.step[1] + z.step[1] * z.step[2] + z.step[2] * z.step[3];
    for (const double x : z.step) {
      sums = {sums[0] + x, sums[1] + x * x, sums[2] + x * x * x, sums[3] + x * x * x * x};
      beyond = {beyond[0] + (x > 2), beyond[1] + (x < -3), beyond[2] + (x > 4), beyond[3] + (x < -4.3)};
    }
  }
  const std::array<double, 4> moments{0, 1, 0, 3};
  const std::array<double, 4> variances{1, 2, 15, 96};
  const std::array<double, 4> tails{2, 3, 4, 4.3};
  for (std::size_t i = 0; i < 4; ++i) {
    EXPECT_NEAR(sums[i] / kCount, moments[i], 4 * std::sqrt(variances[i] / kCount));
    const double expected = kCount * std::erfc(tails[i] / std::numbers::sqrt2) / 2;
    EXPECT_NEAR(beyond[i], expected, 4 * std::sqrt(expected));
  }
  EXPECT_NEAR(neighbours, 0, 4 * std::sqrt(3.0 * kBlocks));
}

TEST(Normals, ExtremeBitsGiveNumbersWithinTheStatedBound) {
  float first = 0;
  float second = 0;
  box_muller(0, 0, first, second);
  EXPECT_NEAR(second, std::sqrt(64 * std::numbers::ln2), 1e-5);
  EXPECT_LT(second, kLargestNormal);
  box_muller(-1, -1, first, second);
  EXPECT_EQ(second, 0);
}

}  // namespace
}  // namespace windtail::lanes
