// The three kinds of picture, as data. draw() makes an SVG element of each.
#pragma once

#include <variant>

#include "sheet/pictures/canvas.hpp"
#include "windtail/estimate.hpp"

namespace windtail::sheet {

enum class Mark {
  kLine,  ///< With a band, and with dots if its points are few.
  kThin,  ///< One of many.
  kDashed,
  kDots,       ///< With error bars.
  kBars,       ///< At the whole numbers of categories(), beside those of other curves.
  kHistogram,  ///< Bars that touch, at evenly spaced points.
};

struct Point {
  double x = 0;
  /// On a log scale, a value of 0 is drawn as its upper bound, if it has one.
  Estimate y;
  /// It was worked out and not measured, and its dot is hollow.
  bool projected = false;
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

std::string draw(const Plot& plot, double width);

struct HeatMap {
  std::string title;
  /// Their ticks are at the numbers of columns and rows, from 0.
  Axis x;
  Axis y;
  Axis colour;
  std::vector<std::vector<double>> values;  ///< From the bottom up. On a log scale, 0 is left grey.
};

std::string draw(const HeatMap& map, double width);

/// Nodes and edges. The drawing finds them their places.
struct Graph {
  struct Node {
    std::string name;
    bool square = false;  ///< In place of a dot.
    /// The area of a disc around it, in any unit, and what is written under that.
    double disc = 0;
    std::string disc_text;
  };
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    std::string name;
    double share = 0;  ///< Above 0 it is drawn thick, and the largest are named.
  };

  std::string title;
  std::string legend;
  std::vector<Node> nodes;
  std::vector<Edge> edges;
};

std::string draw(const Graph& graph, double width);

using Picture = std::variant<Plot, HeatMap, Graph>;
using Pictures = std::vector<Picture>;

}  // namespace windtail::sheet
