// Reads and checks curves.
#include "plant/curve.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/contract.hpp"
#include "core/require.hpp"

namespace windtail::plant {

double along(std::span<const Pair> points, double x) {
  WINDTAIL_EXPECT(points.size() >= 2);
  const auto right = std::upper_bound(points.begin() + 1, points.end() - 1, x,
                                      [](double value, const Pair& point) { return value < point[0]; });
  const Pair& a = *(right - 1);
  const Pair& b = *right;
  WINDTAIL_EXPECT(a[0] < b[0]);
  return a[1] + (b[1] - a[1]) * ((x - a[0]) / (b[0] - a[0]));
}

void require_rising(std::string_view key, std::span<const Pair> points) {
  if (points.size() < 2) refuse(key, "needs at least two pairs");
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (const double value : points[i]) require_between(key, value, -1000, 1000);
    if (i > 0 && (points[i][0] <= points[i - 1][0] || points[i][1] < points[i - 1][1])) {
      refuse(key, fmt::format("must rise, but [{:g}, {:g}] follows [{:g}, {:g}]", points[i][0], points[i][1],
                              points[i - 1][0], points[i - 1][1]));
    }
  }
}

}  // namespace windtail::plant
