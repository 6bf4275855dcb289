// Tries rings of places around the anchor, and weighs what each would hide against how far away it is.
#include "sheet/pictures/labels.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace windtail::sheet {
namespace {

/// By the clipping of Liang and Barsky.
bool crosses(Place from, Place to, const Box& box) {
  double enters = 0;
  double leaves = 1;
  const auto clip = [&](double start, double run, double half) {
    if (run == 0) return std::abs(start) <= half;
    const auto [one, other] = std::minmax({(-half - start) / run, (half - start) / run});
    enters = std::max(enters, one);
    leaves = std::min(leaves, other);
    return enters <= leaves;
  };
  return clip((from - box.centre).real(), (to - from).real(), box.width / 2) &&
         clip((from - box.centre).imag(), (to - from).imag(), box.height / 2);
}

}  // namespace

double LabelPlacer::harm_of(const Box& box) const {
  constexpr double kHiddenText = 20;
  const Place inside = box.centre - bounds_.centre;
  if (2 * std::abs(inside.real()) + box.width > bounds_.width ||
      2 * std::abs(inside.imag()) + box.height > bounds_.height)
    return 1e6;
  double harm = 0;
  for (const Line& line : lines_) harm += crosses(line.from, line.to, box) ? line.weight : 0;
  for (const Box& other : boxes_) {
    const Place apart = other.centre - box.centre;
    if (2 * std::abs(apart.real()) < other.width + box.width &&
        2 * std::abs(apart.imag()) < other.height + box.height)
      harm += kHiddenText;
  }
  return harm;
}

Place LabelPlacer::place(Place anchor, double width, double height, double gap) {
  constexpr int kDirections = 16;
  constexpr double kPixelsForLine = 25;  // it moves so far to uncover a plain line
  Box best;
  double least = HUGE_VAL;
  for (const double further : {0, 6, 14, 26, 42, 64, 95, 140}) {
    for (int turn = 0; turn < kDirections && further / kPixelsForLine < least; ++turn) {
      const Place toward = std::polar(1.0, 2 * std::numbers::pi * (turn / double{kDirections} - 0.25));
      const double to_edge =
          1 / std::max(2 * std::abs(toward.real()) / width, 2 * std::abs(toward.imag()) / height);
      const Box box{anchor + toward * (to_edge + gap + further), width + 3, height + 3};
      if (const double cost = harm_of(box) + further / kPixelsForLine; cost < least) {
        least = cost;
        best = box;
      }
    }
  }
  boxes_.push_back(best);
  return best.centre;
}

}  // namespace windtail::sheet
