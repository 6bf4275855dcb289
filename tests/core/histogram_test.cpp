// The bins that records and their model share.
#include "core/histogram.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace windtail {
namespace {

TEST(Histogram, OfRoundedRecordsIsAsSmoothAsTheirLaw) {
  std::vector<double> in_knots;
  std::vector<double> exact;
  for (int i = 0; i < 100'000; ++i) {
    exact.push_back(0.514 * (i / 1250.0 - 0.5));
    in_knots.push_back(0.514 * std::floor(i / 1250.0));
  }
  const Histograms found = histograms_of(in_knots, exact);
  ASSERT_EQ(found.centres.size(), 27);
  for (std::size_t bin = 0; bin + 1 < found.centres.size(); ++bin) {
    EXPECT_NEAR(found.measured[bin], 3 / 80.0, 1e-12);
    EXPECT_NEAR(found.modelled[bin], 3 / 80.0, 1e-4);
  }
}

TEST(Histogram, OfRecordsThatNeverChangeHasNoBins) {
  EXPECT_TRUE(histograms_of(std::vector(9, 1.0), {}).centres.empty());
  EXPECT_TRUE(histograms_of(std::vector<double>(9, NAN), {}).centres.empty());
}

}  // namespace
}  // namespace windtail
