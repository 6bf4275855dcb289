// The three kinds of picture, each as an SVG element.
#pragma once

#include <optional>

#include "report/canvas.hpp"
#include "windtail/estimate.hpp"
#include "windtail/farm.hpp"
#include "windtail/network.hpp"

namespace windtail::report {

enum class Mark {
  kLine,  ///< With a band, and with dots if its points are few.
  kThin,  ///< One of many.
  kDashed,
  kDots,  ///< With error bars.
  kBars,  ///< At the whole numbers of categories(), beside those of other curves.
};

struct Point {
  double x = 0;
  /// On a log scale, a value of 0 is drawn as its upper bound, if it has one.
  Estimate y;
};

struct Curve {
  std::string name;  ///< Without one, the legend leaves it out.
  Colour colour = Colour::kBlue;
  Mark mark = Mark::kLine;
  std::vector<Point> points;

  void add(double x, double y) { points.push_back({x, {y, 0, y, y}}); }
  void add(double x, const Estimate& y) { points.push_back({x, y}); }
};

struct Plot {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Curve> curves;
  double height = 340;

  /// The reference holds until the next call.
  Curve& curve(const std::string& name, Colour colour, Mark mark = Mark::kLine) {
    return curves.emplace_back(Curve{name, colour, mark});
  }
};

std::string draw(const Plot& plot);

struct HeatMap {
  std::string title;
  /// Their ticks are at the numbers of columns and rows, from 0.
  Axis x;
  Axis y;
  Axis colour;
  Rows values;  ///< From the bottom up. On a log scale, 0 is left grey.
};

std::string draw(const HeatMap& map);

struct NetworkMap {
  std::string title;
  const Network& network;
  /// What a marked line's share is of, and the share of each line; one at 0 is not marked.
  std::string share_of;
  std::vector<double> shares;
  std::vector<std::int64_t> stores;
  std::vector<double> capacity_mwh;
};

std::string draw(const NetworkMap& map);

}  // namespace windtail::report
