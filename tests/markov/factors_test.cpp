// Sparse factors, by multiplying their solution back.
#include "markov/factors.hpp"

#include <gmock/gmock.h>

#include <random>

namespace windtail::markov {
namespace {

TEST(Factors, SolveRandomMatricesWithADominantDiagonal) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform;
  for (const std::size_t size : {1U, 2U, 7U, 60U, 300U}) {
    std::vector<Rate> entries;
    std::vector<double> solution(size);
    for (std::size_t row = 0; row < size; ++row) {
      solution[row] = uniform(random);
      entries.push_back({row, row, 1});
      for (int i = 0; i < 3; ++i) {
        const double rate = 100 * std::pow(uniform(random), 8);
        entries.insert(entries.end(), {{row, row, rate}, {row, random() % size, -rate}});
      }
    }
    std::vector<double> product(size);
    for (const auto& [row, column, value] : entries) product[row] += value * solution[column];
    for (const auto method : {factorise, factorise_dominant}) {
      std::vector<double> found = product;
      solve(method(compress(size, entries)), found);
      EXPECT_THAT(found, testing::Pointwise(testing::DoubleNear(1e-11), solution)) << size;
    }
  }
}

}  // namespace
}  // namespace windtail::markov
