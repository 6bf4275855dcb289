// Curves over two axes, under their legend.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ranges>
#include <span>

#include "sheet/pictures/extremes.hpp"
#include "sheet/pictures/picture.hpp"

namespace windtail::sheet {
namespace {

struct Range {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

  void take(double value, bool log) {
    if (!std::isfinite(value) || (log && value <= 0)) return;
    least = std::min(least, value);
    most = std::max(most, value);
  }
};

double half_bin(std::span<const Point> points) {
  return points.size() > 1 ? (points[1].x - points[0].x) / 2 : 0.5;
}

class Painter {
 public:
  Painter(const Plot& plot, const Scale& across, const Scale& up) : plot_(plot), across_(across), up_(up) {}

  std::string paint(const Curve& curve) {
    std::vector<Point> points = extremes(curve.points, curve.mark == Mark::kThin ? 240 : 640,
                                         [](const Point& point) { return point.y.value; });
    std::string bounds;
    std::erase_if(points, [&](const Point& point) {
      if (!plot_.y.log || point.y.value > 0) return false;
      bounds += fmt::format("<path d='M{:.1f} {:.1f}m-4 -7h8l-4 7z' fill='white'/>", across_(point.x),
                            up_(point.y.high));
      return true;
    });
    const std::string marks = curve.mark == Mark::kBars        ? bars(points)
                              : curve.mark == Mark::kHistogram ? histogram(points)
                              : curve.mark == Mark::kDots      ? dots(points, true)
                                                               : line(points, curve.mark);
    return fmt::format("<g fill='{0}' stroke='{0}'>{1}{2}</g>\n", code_of(curve.colour), marks,
                       curve.mark == Mark::kDashed ? "" : bounds);
  }

 private:
  [[nodiscard]] std::string place(double x, double y) const {
    return fmt::format("{:.1f},{:.1f} ", across_(x), up_(y));
  }

  [[nodiscard]] std::string error_bar(double x_px, const Estimate& y, const char* more = "") const {
    return y.high > y.low
               ? fmt::format(
                     "<path d='M{:.1f} {:.1f}h8m-4 0V{:.1f}m-4 0h8' fill='none' stroke-width='1.5' {}/>",
                     x_px - 4, up_(y.low), up_(y.high), more)
               : "";
  }

  [[nodiscard]] std::string dots(std::span<const Point> points, bool errors) const {
    std::string svg;
    for (const auto& [x, y, projected] : points)
      svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{}'{}/>", across_(x), up_(y.value),
                         projected ? 4.5
                         : errors  ? 3.5
                                   : 2.2,
                         projected ? " fill='white' stroke-width='1.8'" : "") +
             (errors ? error_bar(across_(x), y) : "");
    return svg;
  }

  [[nodiscard]] std::string line(std::span<const Point> points, Mark mark) const {
    std::string middle;
    std::string band;
    for (const auto& [x, y, projected] : points) middle += place(x, y.value);
    if (std::ranges::any_of(points, [](const Point& point) { return point.y.high > point.y.low; })) {
      for (const auto& [x, y, projected] : points) band += place(x, y.high);
      for (const auto& [x, y, projected] : std::views::reverse(points)) band += place(x, y.low);
      band = "<polygon stroke='none' opacity='0.22' points='" + band + "'/>";
    }
    const char* style = mark == Mark::kThin     ? "stroke-width='0.8'"
                        : mark == Mark::kDashed ? "stroke-width='1.3' stroke-dasharray='6 4'"
                        : points.size() > 300   ? "stroke-width='1.2'"
                                                : "stroke-width='2'";
    return band +
           fmt::format("<polyline fill='none' stroke-linejoin='round' {} points='{}'/>", style, middle) +
           (mark == Mark::kLine && points.size() <= 30 ? dots(points, points.size() == 1) : "");
  }

  [[nodiscard]] std::string histogram(std::span<const Point> points) const {
    const double half = half_bin(points);
    std::string svg;
    for (const auto& [x, y, projected] : points)
      svg += fmt::format("M{:.1f} {:.1f}V{:.1f}H{:.1f}V{:.1f}z", across_(x - half), up_(0), up_(y.value),
                         across_(x + half), up_(0));
    return "<path stroke='white' d='" + svg + "'/>";
  }

  std::string bars(std::span<const Point> points) {
    const auto groups = static_cast<double>(std::ranges::count(plot_.curves, Mark::kBars, &Curve::mark));
    const double width = std::min(1.6 * (across_(0.5) - across_(0)) / groups, 60.0);
    std::string svg;
    for (const auto& [x, y, projected] : points) {
      if (y.value == 0 && y.high == 0) continue;  // its white edge would cut the axis
      const double left = across_(x) + width * (bars_drawn_ - groups / 2);
      svg += fmt::format("<path d='M{:.1f} {:.1f}V{:.1f}h{:.1f}V{:.1f}z' stroke='white'/>", left, up_(0),
                         up_(y.value), width, up_(0)) +
             error_bar(left + width / 2, y, "stroke='#222'");
    }
    ++bars_drawn_;
    return svg;
  }

  const Plot& plot_;
  const Scale& across_;
  const Scale& up_;
  double bars_drawn_ = 0;
};

/// Moves `top` down past it.
std::string legend(const Plot& plot, double page_width, double& top) {
  std::string svg;
  double x = kLeft;
  const auto entry = [&](const std::string& name, const char* shape, const char* colour) {
    const double width = 36 + text_width(name);
    if (svg.empty() || x + width > page_width) top += 18, x = std::clamp(page_width - width, 2.0, kLeft);
    svg += fmt::format("<path transform='translate({} {})' stroke='{}' {}/>", x, top - 16, colour, shape) +
           label(x + 23, top - 12, name, "start");
    x += width;
  };
  bool zeros = false;
  for (const Curve& curve : plot.curves) {
    if (!curve.name.empty())
      entry(curve.name,
            curve.mark == Mark::kDashed ? "d='M0 0h18' stroke-width='1.5' stroke-dasharray='6 4'"
                                        : "d='M0 0h18' stroke-width='4'",
            code_of(curve.colour));
    zeros = zeros || (plot.y.log && std::ranges::count(curve.points, 0,
                                                       [](const Point& point) { return point.y.value; }) > 0);
  }
  if (std::ranges::any_of(plot.curves, [](const Curve& curve) {
        return std::ranges::any_of(curve.points, &Point::projected);
      }))
    entry("projected", "d='M5 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0' fill='white' stroke-width='1.5'", "#222");
  if (zeros) entry("0, drawn at its upper bound or on the axis", "d='M8 -4h8l-4 7z' fill='white'", "#222");
  return svg;
}

}  // namespace

std::string draw(const Plot& plot, double width) {
  const double right = width - 26;
  Range xs;
  Range ys;
  for (const Curve& curve : plot.curves) {
    const bool apart = curve.mark == Mark::kBars || (curve.mark == Mark::kDots && !plot.x.ticks.empty());
    const double reach = apart ? 0.5 : curve.mark == Mark::kHistogram ? half_bin(curve.points) : 0;
    if (curve.mark == Mark::kBars || curve.mark == Mark::kHistogram) ys.take(0, plot.y.log);
    for (const auto& [x, y, projected] : curve.points) {
      for (const double edge : {-reach, reach}) xs.take(x + edge, plot.x.log);
      for (const double value : {y.value, y.high, plot.y.log ? std::max(y.low, y.value / 10) : y.low})
        ys.take(value, plot.y.log);
    }
  }
  if (!plot.y.log && ys.least > 0 && ys.least < ys.most / 2) ys.least = 0;
  double top = 36;
  std::string body = legend(plot, width, top);
  const double bottom = top + plot.height - 90;
  const Scale across(plot.x, xs.least, xs.most, plot.x.log, kLeft, right);
  const Scale up(plot.y, ys.least, ys.most, true, bottom, top);
  const Frame axes = frame(plot.x, across, plot.y, up, right, top, bottom, true);
  body += axes.svg;
  Painter painter(plot, across, up);
  for (const Curve& curve : plot.curves) body += painter.paint(curve);
  return picture(plot.title, width, axes.bottom, body);
}

}  // namespace windtail::sheet
