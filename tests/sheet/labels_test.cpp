// Where the labels of a drawing go.
#include "sheet/pictures/labels.hpp"

#include <gtest/gtest.h>

namespace windtail::sheet {
namespace {

TEST(Labels, HideNeitherALineNorEachOther) {
  LabelPlacer labels({{200, 200}, 400, 400});
  labels.avoid_line({200, 0}, {200, 400}, 1);
  labels.avoid_line({0, 200}, {400, 200}, 1);
  std::vector<Place> centres;
  for (int i = 0; i < 4; ++i) {
    const Place centre = labels.place({200, 200}, 40, 12, 4);
    EXPECT_GT(std::abs(centre.real() - 200), 20);
    EXPECT_GT(std::abs(centre.imag() - 200), 6);
    for (const Place other : centres)
      EXPECT_TRUE(std::abs((centre - other).real()) >= 40 || std::abs((centre - other).imag()) >= 12);
    centres.push_back(centre);
  }
}

TEST(Labels, StayInsideTheDrawing) {
  const Place centre = LabelPlacer({{50, 50}, 100, 100}).place({0, 0}, 40, 12, 4);
  EXPECT_GE(centre.real(), 20);
  EXPECT_GE(centre.imag(), 6);
}

}  // namespace
}  // namespace windtail::sheet
